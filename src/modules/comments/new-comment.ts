import type { Actor } from '../../domain/actor.ts';
import { InputError } from '../../domain/errors.ts';
import { refuseTrashed } from '../posts/editable-post.ts';
import type { Post } from '../posts/post.ts';
import { type Guest, type GuestInput, parseGuest } from './comment.ts';

/** The input of `addComment`. */
export interface NewComment {
  readonly postId: number;
  readonly parentId?: number | null;
  readonly content: string;
  readonly guest?: GuestInput | null;
  readonly idempotencyKey?: string | null;
  readonly notifyOfReplies?: boolean | null;
  readonly guestToken?: string | null;
  readonly honeypot?: string | null;
}

export function hasIdempotencyKey(input: NewComment): boolean {
  return Boolean(input.idempotencyKey?.trim());
}

/** Returns the guest, or null if the comment is the signed-in actor's own. */
export async function parseCommenter(actor: Actor, { guest }: NewComment): Promise<Guest | null> {
  if (guest) return parseGuest(guest);
  if (actor.id !== null) return null;
  throw InputError.invalid('Give a name as a guest, or sign in.');
}

/** An account's own setting decides for its comments, so the field is ignored for those. */
export function parseNotifyOfReplies({ guest, notifyOfReplies }: NewComment): boolean {
  if (!guest || !notifyOfReplies) return false;
  if (guest.email?.trim()) return true;
  throw InputError.invalid('Give an e-mail address to hear of replies.');
}

export function requireOpen(post: Post | null): Post {
  if (!post) throw InputError.notFound('such post');
  refuseTrashed(post, []);
  if (post.isPublic && post.commentsOpen) return post;
  throw InputError.of('COMMENTS_CLOSED', [], 'This post does not take comments now.');
}
