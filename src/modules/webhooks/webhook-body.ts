import type { DomainEvent } from '../../domain/event.ts';
import { toGlobalId } from '../../domain/global-id.ts';
import type { Site } from '../../domain/site.ts';
import { type AuthorEvent, isAuthorEvent } from '../authors/author-events.ts';
import { type CommentEvent, isCommentEvent } from '../comments/comment-events.ts';
import { isPostEvent, type PostEvent, type PostReference } from '../posts/post-events.ts';
import { SITE_UPDATED } from '../site/site-events.ts';

/** The event types that can be sent as webhooks. */
export const WEBHOOK_TYPES = [
  'post.published',
  'post.updated',
  'post.unpublished',
  'post.deleted',
  'comment.held',
  'comment.published',
  'comment.updated',
  'comment.removed',
  'author.updated',
  'site.updated',
] as const satisfies (PostEvent | CommentEvent | AuthorEvent | typeof SITE_UPDATED)['type'][];

/** Every type has `id`, `slug` and `url`, so that a receiver can read types it does not know. */
interface WebhookData {
  readonly id: string;
  readonly slug: string;
  readonly url: string;
  readonly previousUrl?: string;
}

/** The JSON body for an event that happened at `time`. Null if the event has no webhook. */
export function webhookBody(event: DomainEvent, time: Date, site: Site): string | null {
  const found = dataOf(event, site);
  if (!found) return null;
  const data = found.previousUrl === found.url ? { ...found, previousUrl: undefined } : found;
  return JSON.stringify({ type: event.type, timestamp: time.toISOString(), data });
}

function dataOf(event: DomainEvent, site: Site): WebhookData | null {
  const urlOf = (post: PostReference) => site.urlOf({ ...post, date: new Date(post.date) });
  if (isCommentEvent(event)) {
    const { commentId, post } = event;
    return { id: toGlobalId('Comment', commentId), slug: post.slug, url: urlOf(post) };
  }
  if (isPostEvent(event)) {
    const { post, previous } = event;
    const id = toGlobalId('Post', post.id);
    return { id, slug: post.slug, url: urlOf(post), previousUrl: previous && urlOf(previous) };
  }
  if (event.type === SITE_UPDATED.type)
    return { id: toGlobalId('Site', 1), slug: '', url: site.settings.url };
  if (!isAuthorEvent(event) || !event.profile) return null;
  const { slug, previousSlug } = event.profile;
  const id = toGlobalId('Author', event.authorId);
  return { id, slug, url: site.authorUrlOf(slug), previousUrl: site.authorUrlOf(previousSlug) };
}
