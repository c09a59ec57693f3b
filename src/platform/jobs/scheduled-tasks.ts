import type { Clock } from '../../domain/clock.ts';
import type { PublishingService } from '../../modules/posts/publishing-service.ts';
import type { EventStream } from '../events/event-stream.ts';
import type { Store } from '../events/transactions.ts';
import type { Logger } from '../system/logger.ts';
import { BackgroundTask } from './background-task.ts';

// Longer than webhooks are retried, and than an instance is likely to be cut off.
const KEEP_MS = 3 * 24 * 3_600_000;

interface TaskParts {
  readonly log: Logger;
  readonly clock: Clock;
}

/** Publishes each scheduled post at its time. It sleeps until then, or until a post changes. */
export function startScheduler(
  publishing: PublishingService,
  stream: EventStream,
  parts: TaskParts,
): BackgroundTask {
  const publishDue = async () => {
    const next = await publishing.publishDue();
    // A post that is due and still waiting is in another instance's hands.
    return next ? Math.max(next.getTime() - parts.clock.now().getTime(), 50) : Infinity;
  };
  const task = new BackgroundTask('Publishing scheduled posts', publishDue, parts);
  const maySchedule = ['draft.changed', 'post.unpublished', 'blog.loaded'];
  stream.on('event', ({ data }) => maySchedule.includes(data.type) && task.wake());
  task.wake();
  return task;
}

/** Has an idle server look for events that it did not hear, once an hour. */
export function startHeartbeat(stream: EventStream, parts: TaskParts): BackgroundTask {
  const look = async () => {
    stream.wake();
    await stream.confirm();
    return Infinity;
  };
  const task = new BackgroundTask('Checking for events', look, parts);
  task.wake();
  return task;
}

/** Once an hour, deletes old events, unused receivers, and ended sessions, previews and rate limits. */
export function startPruning(store: Store, parts: TaskParts): BackgroundTask {
  const prune = async () => {
    const now = parts.clock.now();
    const longAgo = new Date(now.getTime() - KEEP_MS);
    await store.webhooks.deleteReceiversUnusedSince(longAgo);
    await store.events.deleteOlderThan(longAgo);
    await store.credentials.deleteExpired(now);
    await store.rateLimits.deleteEnded();
    return Infinity;
  };
  const task = new BackgroundTask('Pruning', prune, parts);
  task.wake();
  return task;
}
