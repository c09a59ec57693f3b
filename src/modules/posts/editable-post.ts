import { authorize, type SignedIn } from '../../domain/actor.ts';
import { requireFound } from '../../domain/errors.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { canEditPost, postVisibility } from './post-policy.ts';
import type { PostRepository } from './post-repository.ts';
import type { Post } from './post.ts';

/** Throws NOT_FOUND if the actor cannot see the post, and FORBIDDEN if they cannot edit it. */
export async function lockEditablePost(
  posts: PostRepository,
  tx: Transaction,
  actor: SignedIn,
  id: number,
  argument = 'id',
): Promise<Post> {
  return requireEditable(actor, await posts.lock(tx, postVisibility(actor), id), argument);
}

/** `found` is what a read with the actor's visibility gave. */
export function requireEditable(
  actor: SignedIn,
  found: Post | null | undefined,
  argument = 'id',
): Post {
  const post = requireFound(found, 'such post', [argument]);
  authorize(actor, canEditPost(actor, post), 'change this post');
  return post;
}
