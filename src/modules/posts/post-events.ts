import type { PostKind } from '../../domain/enums.ts';
import type { DomainEvent } from '../../domain/event.ts';
import type { Post } from './post.ts';

const TYPES = [
  'post.published',
  'post.updated',
  'post.unpublished',
  'post.deleted',
  // Any write to a post that is public neither before nor after it.
  'draft.changed',
] as const;

/** Enough to build a post's address after the post is gone. `date` is in milliseconds. */
export interface PostReference {
  readonly id: number;
  readonly kind: PostKind;
  readonly slug: string;
  readonly date: number;
}

export interface PostEvent {
  readonly type: (typeof TYPES)[number];
  readonly post: PostReference;
  /** The post before the write, if it was public then. */
  readonly previous?: PostReference;
}

export function isPostEvent(event: DomainEvent): event is PostEvent {
  return TYPES.some((type) => type === event.type);
}

export function toPostReference(post: Post): PostReference {
  return { id: post.id, kind: post.kind, slug: post.slug, date: post.date.getTime() };
}

/** The event for a write, by its effect on the public. `before` is null for a new post. */
export function postEvent(before: Post | null, after: Post): PostEvent {
  const post = toPostReference(after);
  if (!before?.isPublic) return { type: after.isPublic ? 'post.published' : 'draft.changed', post };
  if (after.isPublic) return { type: 'post.updated', post, previous: toPostReference(before) };
  // Refer to the post as it was, because the front end must remove the page at the old address.
  return { type: 'post.unpublished', post: toPostReference(before) };
}

/** Uses the last public slug and date. A post without them gets a draft's event, and no webhook. */
export function postDeletedEvent(post: Post): PostEvent {
  const { publicDate: date, publicSlug: slug } = post;
  return date && slug
    ? { type: 'post.deleted', post: { ...toPostReference(post), slug, date: date.getTime() } }
    : { type: 'draft.changed', post: toPostReference(post) };
}
