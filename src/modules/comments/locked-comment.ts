// The steps that the services which change a comment have in common.
import { type Actor, authorize } from '../../domain/actor.ts';
import { requireFound } from '../../domain/errors.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { refuseTrashed } from '../posts/editable-post.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { Post } from '../posts/post.ts';
import { commentEvents } from './comment-events.ts';
import {
  canDeleteComment,
  canEditComment,
  canModerateComment,
  commentVisibility,
} from './comment-policy.ts';
import type { CommentChange, CommentRepository } from './comment-repository.ts';
import type { Comment } from './comment.ts';

/** A comment that was read under its post's lock. */
export interface LockedComment {
  readonly comment: Comment;
  readonly post: Post;
}

/** The policy for each change. A key completes the message "You may not ... this comment." */
const POLICIES = { edit: canEditComment, moderate: canModerateComment, delete: canDeleteComment };

export type CommentAction = keyof typeof POLICIES;

/** Locks the posts of those comments that the actor can see, and returns the comments by id. */
export async function lockComments(
  { comments, posts }: { comments: CommentRepository; posts: PostRepository },
  tx: Transaction,
  actor: Actor,
  ids: readonly number[],
): Promise<Map<number, LockedComment>> {
  // The comments are read twice: to learn which posts to lock, and then under those locks.
  const read = () => comments.visibleByIds(commentVisibility(actor), ids, tx);
  const postIds = (await read()).map((comment) => comment.postId);
  const locked = await posts.lockMany(tx, postVisibility(actor), postIds, 'wait');
  return new Map(
    (await read()).flatMap((comment) => {
      const post = locked.get(comment.postId);
      return post && !comment.isDeleted ? [[comment.id, { comment, post }]] : [];
    }),
  );
}

/**
 * Throws NOT_FOUND if `lockComments` found nothing, FORBIDDEN if the actor may not take the action,
 * and CONFLICT if the post is in the trash.
 */
export function requireAllowed(
  actor: Actor,
  action: CommentAction,
  found: LockedComment | undefined,
  field: string[] = [],
): LockedComment {
  const locked = requireFound(found, 'such comment', field);
  authorize(actor, POLICIES[action](actor, locked.comment, locked.post), `${action} this comment`);
  refuseTrashed(locked.post, field);
  return locked;
}

/** Stores the change and records its events, unless it has the same comment as before. */
export async function saveComment(
  comments: CommentRepository,
  tx: Transaction,
  { comment: before, post }: LockedComment,
  change: CommentChange,
  now: Date,
): Promise<Comment> {
  const { comment } = change;
  if (comment === before) return before;
  await comments.update(tx, before, change, now);
  tx.record(...commentEvents(post, comment.id, before.status, comment.status));
  return comment;
}
