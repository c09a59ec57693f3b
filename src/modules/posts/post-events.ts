import type { PostEvent, PostReference } from '../../domain/event.ts';
import type { Post } from './post.ts';

export function referTo(post: Post): PostReference {
  return { id: post.id, kind: post.kind, slug: post.slug, date: post.date.getTime() };
}

/** What a write means to the public. `before` is null for a new post. */
export function postEvent(before: Post | null, after: Post): PostEvent {
  const post = referTo(after);
  if (!before?.isPublic) return { type: after.isPublic ? 'post.published' : 'draft.changed', post };
  if (after.isPublic) return { type: 'post.updated', post, previous: referTo(before) };
  // The page that has to go is the one at the address it had.
  return { type: 'post.unpublished', post: referTo(before) };
}

/** Has the post's last public slug and date. If it has none, it is a draft's event, with no webhook. */
export function postDeletedEvent(post: Post): PostEvent {
  const { publicDate: date, publicSlug: slug } = post;
  return date && slug
    ? { type: 'post.deleted', post: { ...referTo(post), slug, date: date.getTime() } }
    : { type: 'draft.changed', post: referTo(post) };
}
