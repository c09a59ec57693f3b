import type { PostKind } from './enums.ts';

/** Enough to work out a post's address after the post is gone. `date` is in milliseconds. */
export interface PostReference {
  readonly id: number;
  readonly kind: PostKind;
  readonly slug: string;
  readonly date: number;
}

export interface PostEvent {
  /** `draft.changed` is any write to a post that the public sees neither before nor after. */
  readonly type:
    'post.published' | 'post.updated' | 'post.unpublished' | 'post.deleted' | 'draft.changed';
  readonly post: PostReference;
  /** The post before the write, if it was public then. */
  readonly previous?: PostReference;
}

export interface CommentEvent {
  /** `hidden-comment.changed` is any other write to one that the public sees neither before nor after. */
  readonly type:
    | 'comment.held'
    | 'comment.published'
    | 'comment.updated'
    | 'comment.removed'
    | 'hidden-comment.changed';
  readonly commentId: number;
  readonly post: PostReference;
}

export interface AuthorEvent {
  readonly type: 'author.created' | 'author.updated' | 'author.deleted' | 'credentials.revoked';
  readonly authorId: number;
  /** Set on an update that the public can see. */
  readonly profile?: { readonly slug: string; readonly previousSlug: string };
}

/** An import or a restore: anything may have changed, and none of it is news. */
export interface BulkEvent {
  readonly type: 'blog.loaded';
}

/** What a write did. Stored as JSON, so add types and fields but never change one. */
export type BlogEvent = PostEvent | CommentEvent | AuthorEvent | BulkEvent;

/** The types that receivers of webhooks can be sent. */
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
] as const satisfies readonly BlogEvent['type'][];

/** Numbers rise by one, in the order of commits. */
export interface NumberedEvent {
  readonly number: number;
  readonly data: BlogEvent;
  /** How long ago it happened. Set only on one that was read from the table, and not heard at once. */
  readonly ageMs?: number;
}
