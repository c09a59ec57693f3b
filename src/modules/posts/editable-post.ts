// The steps that the services which change a post have in common.
import { authorize, type SignedIn } from '../../domain/actor.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { differs } from '../../domain/fields.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { postEvent } from './post-events.ts';
import { canEditPost, postVisibility } from './post-policy.ts';
import type { PostRepository } from './post-repository.ts';
import type { Post } from './post.ts';

/** Locks the post, and checks it as `requireEditable` does. */
export async function lockEditablePost(
  posts: PostRepository,
  tx: Transaction,
  actor: SignedIn,
  id: number,
  argument = 'id',
): Promise<Post> {
  return requireEditable(actor, await posts.lock(tx, postVisibility(actor), id), argument);
}

/**
 * `found` is what a read with the actor's visibility gave. Throws NOT_FOUND if that is nothing,
 * FORBIDDEN if the actor cannot edit it, and CONFLICT if it is in the trash.
 */
export function requireEditable(
  actor: SignedIn,
  found: Post | null | undefined,
  argument = 'id',
): Post {
  const post = requireFound(found, 'such post', [argument]);
  authorize(actor, canEditPost(actor, post), 'change this post');
  refuseTrashed(post, [argument]);
  return post;
}

export function refuseTrashed(post: Post, field: readonly string[]): void {
  if (post.isTrashed) throw InputError.of('CONFLICT', field, 'The post is in the trash.');
}

/**
 * Stores a locked post's row, keeps its working copy in step, and records the event. `isEdited` says
 * whether the write changed anything that publishing the copy would replace.
 */
export async function savePost(
  posts: PostRepository,
  tx: Transaction,
  before: Post,
  after: Post,
  { isEdited = false } = {},
): Promise<Post> {
  if (after === before) return after;
  await posts.update(tx, before, after);
  const copy = before.hasBeenPublic ? await posts.lockWorkingCopy(tx, before.id) : null;
  const synced = copy?.syncWithOriginal(before, after, { isEdited });
  if (copy && synced && differs(copy, synced)) await posts.update(tx, copy, synced);
  tx.record(postEvent(before, after));
  return after;
}
