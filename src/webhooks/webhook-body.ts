import type { BlogEvent, CommentEvent, PostEvent, PostReference } from '../domain/event.ts';
import { toGlobalId } from '../domain/global-id.ts';
import type { Site } from '../domain/site.ts';

const TYPES: readonly BlogEvent['type'][] = [
  'post.published',
  'post.updated',
  'post.unpublished',
  'post.deleted',
  'comment.held',
  'comment.published',
  'comment.removed',
];

export function hasWebhook(event: BlogEvent): event is PostEvent | CommentEvent {
  return TYPES.includes(event.type);
}

/** The JSON that receivers get for an event that happened at `time`. */
export function webhookBody(event: PostEvent | CommentEvent, time: Date, site: Site): string {
  const urlOf = (post: PostReference) => site.urlOf({ ...post, date: new Date(post.date) });
  const url = urlOf(event.post);
  const previousUrl = 'previous' in event && event.previous ? urlOf(event.previous) : url;
  const id =
    'commentId' in event
      ? toGlobalId('Comment', event.commentId)
      : toGlobalId('Post', event.post.id);
  return JSON.stringify({
    type: event.type,
    timestamp: time.toISOString(),
    data: { id, slug: event.post.slug, url, ...(previousUrl !== url && { previousUrl }) },
  });
}
