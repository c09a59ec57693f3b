import { BackgroundTask } from './events/background-task.ts';
import type { EventStream } from './events/event-stream.ts';
import type { Logger } from './logger.ts';
import type { PublishingService } from './posts/publishing-service.ts';
import type { Store } from './store.ts';

const MINUTE = 60_000;
// Longer than webhooks are retried, and than an instance is likely to be cut off.
const KEEP_MS = 3 * 24 * 60 * MINUTE;

/** Publishes each scheduled post at its time. It sleeps until then, or until a post changes. */
export function startScheduler(
  publishing: PublishingService,
  stream: EventStream,
  log: Logger,
): BackgroundTask {
  const publishDue = async () => {
    const next = await publishing.publishDue();
    // A post that is due and still waiting is in another instance's hands.
    return next ? Math.min(Math.max(next.getTime() - Date.now(), 50), MINUTE) : MINUTE;
  };
  const task = new BackgroundTask('Publishing scheduled posts', publishDue, log);
  const maySchedule = ['draft.changed', 'post.unpublished', 'blog.loaded'];
  stream.on('event', ({ data }) => maySchedule.includes(data.type) && task.wake());
  task.wake();
  return task;
}

/** Deletes old events and unused receivers, and ended sessions, previews and rate-limit windows. */
export function startPruning(store: Store, log: Logger): BackgroundTask {
  const prune = async () => {
    const longAgo = new Date(Date.now() - KEEP_MS);
    await store.webhooks.deleteReceiversUnusedSince(longAgo);
    await store.events.deleteOlderThan(longAgo);
    await store.credentials.deleteExpired(new Date());
    await store.rateLimits.deleteEnded();
    return 15 * MINUTE;
  };
  const task = new BackgroundTask('Pruning', prune, log);
  task.wake();
  return task;
}
