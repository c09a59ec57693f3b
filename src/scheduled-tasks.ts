import type { App } from './app.ts';
import { lookAfterS3 } from './modules/media/index.ts';
import { publishScheduledPosts } from './modules/posts/index.ts';
import { rememberAddresses } from './modules/site/index.ts';
import { spamTasks } from './modules/spam/index.ts';
import { emptyTrash } from './modules/trash/index.ts';
import type { EventStream } from './platform/events/event-stream.ts';
import type { ScheduledTask } from './platform/jobs/scheduled-tasks.ts';
import { DAY } from './platform/system/durations.ts';
import type { Logger } from './platform/system/logger.ts';

// Longer than webhooks are retried, and longer than an instance is likely to be disconnected.
const KEEP_MS = 3 * DAY;

/** The tasks that every server runs, whatever its settings. */
export function scheduledTasks(app: App, stream: EventStream, log: Logger): ScheduledTask[] {
  const { jobs, webhooks, events, credentials, links, rateLimits } = app.repositories;
  const prune = async () => {
    const now = app.clock.now();
    const longAgo = new Date(now.getTime() - KEEP_MS);
    await jobs.deleteQueuesUnusedFor(KEEP_MS);
    await webhooks.deleteReceiversUnusedSince(longAgo);
    await events.deleteOlderThan(longAgo, await webhooks.lowestPosition());
    await credentials.deleteExpired(now);
    await links.deleteExpired(now);
    await rateLimits.deleteEnded();
  };
  // An idle server may have lost its listening connection, and so have missed events.
  const checkForEvents = async () => {
    stream.wake();
    await stream.confirm();
  };
  return [
    publishScheduledPosts(app.services.publishing, app.clock),
    emptyTrash(app.services.trash),
    ...spamTasks(app.services),
    rememberAddresses(app.services.site),
    ...lookAfterS3(app.services.s3Upkeep, log),
    { name: 'Pruning', run: prune },
    { name: 'Checking for events', run: checkForEvents },
  ];
}
