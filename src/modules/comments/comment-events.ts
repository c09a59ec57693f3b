import type { CommentStatus } from '../../domain/enums.ts';
import type { DomainEvent } from '../../domain/event.ts';
import { type PostReference, toPostReference } from '../posts/post-events.ts';
import type { Post } from '../posts/post.ts';

const TYPES = [
  'comment.held',
  'comment.published',
  'comment.updated',
  'comment.removed',
  // Any other write to a comment that is public neither before nor after it.
  'hidden-comment.changed',
] as const;

export interface CommentEvent {
  readonly type: (typeof TYPES)[number];
  readonly commentId: number;
  readonly post: PostReference;
}

export function isCommentEvent(event: DomainEvent): event is CommentEvent {
  return TYPES.some((type) => type === event.type);
}

/**
 * The events for a write, by its effect on the public. `before` is null for a new comment. A
 * comment that goes from public back to the moderation queue is both removed and held.
 */
export function commentEvents(
  post: Post,
  commentId: number,
  before: CommentStatus | null,
  after: CommentStatus,
): CommentEvent[] {
  const types: CommentEvent['type'][] = [];
  if (post.isPublic && before === 'APPROVED' && after === 'APPROVED') {
    types.push('comment.updated');
  } else if (post.isPublic && before !== after) {
    if (before === 'APPROVED') types.push('comment.removed');
    if (after === 'APPROVED') types.push('comment.published');
    if (after === 'PENDING') types.push('comment.held');
  }
  if (types.length === 0) types.push('hidden-comment.changed');
  return types.map((type) => ({ type, commentId, post: toPostReference(post) }));
}

/** The events for comments that were deleted together. `posts` has their posts, by id. */
export function erasureEvents(
  erased: readonly { id: number; postId: number; statusBefore: CommentStatus }[],
  posts: ReadonlyMap<number, Post>,
): CommentEvent[] {
  return erased.flatMap(({ id, postId, statusBefore }) => {
    const post = posts.get(postId);
    return post ? commentEvents(post, id, statusBefore, 'DELETED') : [];
  });
}
