import type { Clock } from '../../domain/clock.ts';
import { BLOG_LOADED } from '../../domain/event.ts';
import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { PublishingService } from './publishing-service.ts';

/** Publishes each scheduled post at its time. It sleeps until then, or until a post changes. */
export function publishScheduledPosts(publishing: PublishingService, clock: Clock): ScheduledTask {
  return {
    name: 'Publishing scheduled posts',
    wakesOn: ['draft.changed', 'post.unpublished', BLOG_LOADED.type],
    async run() {
      const next = await publishing.publishDue();
      // A post that is due but not yet published is locked by another instance.
      return next ? Math.max(next.getTime() - clock.now().getTime(), 50) : Infinity;
    },
  };
}
