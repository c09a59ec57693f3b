import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import { MEDIA_DELETED } from './media-events.ts';
import type { StorageService } from './storage/storage-service.ts';

export function deleteUnusedObjects(storage: StorageService): ScheduledTask {
  return {
    name: 'Deleting unused files from S3',
    run: () => storage.deleteUnusedObjects(),
    wakesOn: [MEDIA_DELETED.type],
  };
}
