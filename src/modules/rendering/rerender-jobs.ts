import { BLOG_LOADED } from '../../domain/event.ts';
import { HOUR_MS } from '../../domain/time.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import type { JobQueue } from '../../platform/jobs/job-queue.ts';
import type { JobRepository } from '../../platform/jobs/job-repository.ts';
import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { Logger } from '../../platform/system/logger.ts';
import { SITE_UPDATED } from '../site/site-events.ts';
import { type Cursor, rerenderCursor, startOf } from './rerender-cursor.ts';
import type { RerenderService } from './rerender-service.ts';

interface Parts {
  readonly transactions: Transactions;
  readonly jobs: JobRepository;
  readonly log: Logger;
}

/**
 * The task looks for outdated bodies and adds the first job. Each job renders one batch and adds
 * the next. A second run of jobs beside the first does no harm, since it skips what is up to date.
 */
export function rerenderInBackground(
  rerender: RerenderService,
  { transactions, jobs, log }: Parts,
): { queue: JobQueue; task: ScheduledTask } {
  // During an upgrade, an instance with the old code or settings must not take these jobs.
  const name = `render ${rerender.version}`;
  const addJob = (next: Cursor) => transactions.run((tx) => jobs.add(tx, name, [next]));
  return {
    task: {
      name: 'Looking for posts to render again',
      wakesOn: [BLOG_LOADED.type, SITE_UPDATED.type],
      async run() {
        const counts = await rerender.count('outdated');
        if (counts.posts + counts.comments === 0) return;
        log.info(counts, 'Rendering older posts and comments again, in the background.');
        await addJob(startOf('posts'));
      },
    },
    queue: {
      name,
      description: 'Rendering posts again',
      giveUpAfterMs: HOUR_MS,
      async run({ payload }, signal) {
        const { next } = await rerender.renderBatch(
          'outdated',
          rerenderCursor.parse(payload),
          signal,
        );
        if (next) await addJob(next);
        else log.info('Every post and comment has the current rendering.');
      },
    },
  };
}
