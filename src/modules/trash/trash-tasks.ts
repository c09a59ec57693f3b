import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { TrashService } from './trash-service.ts';

export function emptyTrash(trash: TrashService): ScheduledTask {
  return {
    name: 'Emptying the trash',
    run: async () => ((await trash.deleteExpired()) ? 0 : Infinity),
  };
}
