import { BLOG_LOADED } from '../../domain/event.ts';
import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { OldSpamService } from './old-spam-service.ts';
import { EXAMPLES_CHANGED } from './spam-events.ts';
import type { SpamFilterService } from './spam-filter-service.ts';
import type { SpamTrainingService } from './spam-training-service.ts';

export function spamTasks(services: {
  readonly spamFilter: SpamFilterService;
  readonly spamTraining: SpamTrainingService;
  readonly oldSpam: OldSpamService;
}): ScheduledTask[] {
  const { spamFilter, spamTraining, oldSpam } = services;
  return [
    {
      name: 'Training the spam filter',
      run: () => spamFilter.catchUp(),
      wakesOn: [EXAMPLES_CHANGED, BLOG_LOADED.type],
    },
    {
      name: 'Deleting old spam',
      async run() {
        // The filter learns from spam before it is deleted.
        await spamTraining.tidy();
        return (await oldSpam.deleteExpired()) ? 0 : Infinity;
      },
      wakesOn: [BLOG_LOADED.type],
    },
  ];
}
