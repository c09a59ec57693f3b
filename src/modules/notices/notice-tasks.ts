import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { NoticeService } from './notice-service.ts';

export function gatherNotices(notices: NoticeService): ScheduledTask {
  return {
    name: 'Gathering comments for moderators',
    run: () => notices.gather(),
    wakesOn: ['comment.held', 'comment.published'],
  };
}
