import { type Actor, hasRole } from '../../domain/actor.ts';
import type { ModerationMode } from '../../domain/enums.ts';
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
}

export function commentVisibility(actor: Actor): CommentVisibility {
  return { ...postVisibility(actor), commentsBy: actor.id };
}

export function isStaff(actor: Actor): boolean {
  return hasRole(actor, 'WRITER');
}

/** Only a comment's own author may edit it, and not after it is marked as spam. */
export function canEditComment(actor: Actor, comment: Comment): boolean {
  const isOwn = actor.id !== null && actor.id === comment.authorId;
  return isOwn && !actor.readOnly && comment.status !== 'SPAM';
}

export function canModerateComment(actor: Actor, comment: Comment, post: Post): boolean {
  return !comment.isDeleted && canEditPost(actor, post);
}

export function canDeleteComment(actor: Actor, comment: Comment, post: Post): boolean {
  return canEditComment(actor, comment) || canModerateComment(actor, comment, post);
}

export function canSeeGuestEmail(actor: Actor, post: Post): boolean {
  return managesPost(actor, post);
}

export type CommenterKind = 'guest' | 'newcomer' | 'regular' | 'staff';

export function isHeld(mode: ModerationMode, commenterKind: CommenterKind): boolean {
  if (mode === 'NONE' || commenterKind === 'staff') return false;
  return mode === 'ALL' || commenterKind !== 'regular';
}
