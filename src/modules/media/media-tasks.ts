import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { Logger } from '../../platform/system/logger.ts';
import { MEDIA_DELETED } from './media-events.ts';
import type { S3UpkeepService } from './storage/s3-upkeep-service.ts';

export function lookAfterS3(upkeep: S3UpkeepService, log: Logger): ScheduledTask[] {
  const warn = (problems: readonly string[]) => problems.forEach((problem) => log.warn(problem));
  return [
    { name: 'Checking S3', run: () => upkeep.checkFolders().then(warn) },
    {
      name: 'Deleting unused files from S3',
      run: () => upkeep.deleteUnusedObjects().then(warn),
      wakesOn: [MEDIA_DELETED.type],
    },
  ];
}
