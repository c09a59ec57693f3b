import { type Actor, hasRole } from '../../domain/actor.ts';
import type { CommentStatus } from '../../domain/enums.ts';
import { canManageAuthors } from '../authors/author-policy.ts';
import {
  canEditPost,
  managesPost,
  postVisibility,
  type PostVisibility,
} from '../posts/post-policy.ts';
import type { Post } from '../posts/post.ts';
import type { Comment } from './comment.ts';

/** Which held comments the actor sees, for SQL: their own, and those on posts they manage. */
export interface CommentVisibility extends PostVisibility {
  readonly commentsBy: number | null;
  readonly seesAccountEmails: boolean;
}

export function commentVisibility(actor: Actor): CommentVisibility {
  const seesAccountEmails = canManageAuthors(actor);
  return { ...postVisibility(actor), commentsBy: actor.id, seesAccountEmails };
}

const isMember = ({ commentsBy, postsBy }: CommentVisibility) =>
  commentsBy !== null && postsBy === null;

/** A member can read spam only if it is their own and the server caught it. They see it as held. */
export function asSeenWith(visibility: CommentVisibility, comment: Comment): Comment {
  return isMember(visibility) ? comment.forSender() : comment;
}

/** The statuses in the database that `asSeenWith` shows as one of `shown`. */
export function storedStatuses(
  visibility: CommentVisibility,
  shown: readonly CommentStatus[],
): CommentStatus[] {
  const statuses = new Set(shown);
  if (isMember(visibility) && statuses.has('PENDING')) statuses.add('SPAM');
  else if (isMember(visibility)) statuses.delete('SPAM');
  return [...statuses];
}

export function isStaff(actor: Actor): boolean {
  return hasRole(actor, 'WRITER');
}

/** Only a comment's own author may edit it, and not after a moderator has marked it as spam. */
export function canEditComment(actor: Actor, comment: Comment): boolean {
  const isOwn = actor.id !== null && actor.id === comment.authorId;
  return isOwn && !actor.readOnly && !isJudgedSpam(comment);
}

/** Whether a moderator, and not the filter, has marked the comment as spam. */
export function isJudgedSpam(comment: Comment): boolean {
  return comment.status === 'SPAM' && !comment.isCaught;
}

export function canModerateComment(actor: Actor, comment: Comment, post: Post): boolean {
  return !comment.isDeleted && canEditPost(actor, post);
}

export function canDeleteComment(actor: Actor, comment: Comment, post: Post): boolean {
  return canEditComment(actor, comment) || canModerateComment(actor, comment, post);
}

/** Whether the actor sees the guests' addresses and the reasons for holding the post's comments. */
export function canSeeModeration(actor: Actor, post: Post): boolean {
  return managesPost(actor, post);
}
