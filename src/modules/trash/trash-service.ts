import {
  type Actor,
  authorize,
  OPERATOR,
  requireAccount,
  type SignedIn,
} from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { DAY_MS } from '../../domain/time.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { CredentialRepository } from '../auth/credential-repository.ts';
import { refuseTrashed, savePost } from '../posts/editable-post.ts';
import { postDeletedEvent } from '../posts/post-events.ts';
import { canDeletePost, canEditPost, postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { PostVersionService } from '../posts/post-version-service.ts';
import type { Post } from '../posts/post.ts';

const KEEP_MS = LIMITS.trashDays * DAY_MS;
const BATCH_SIZE = 100;

/** The policy for each change. A key completes the message "You may not ... this post." */
const POLICIES = { trash: canDeletePost, restore: canEditPost, delete: canDeletePost };

/** Moves posts into and out of the trash, and deletes them for good. */
export class TrashService {
  constructor(
    private readonly transactions: Transactions,
    private readonly posts: PostRepository,
    private readonly credentials: CredentialRepository,
    private readonly versions: PostVersionService,
    private readonly clock: Clock,
  ) {}

  async trash(actor: Actor, id: number): Promise<Post> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      const post = await this.#lock(tx, actor, id, 'trash');
      refuseTrashed(post, ['id']);
      if (post.originalId !== null) {
        throw InputError.of(
          'INVALID',
          ['id'],
          'A working copy cannot be trashed. Delete it instead.',
        );
      }
      const copy = await this.posts.lockWorkingCopy(tx, id);
      await this.credentials.deletePreviews(tx, copy ? [id, copy.id] : [id]);
      return savePost(this.posts, tx, post, post.trash(this.clock.now()));
    });
  }

  async untrash(actor: Actor, id: number): Promise<Post> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      const post = await this.#lock(tx, actor, id, 'restore');
      if (!post.isTrashed) throw InputError.of('CONFLICT', ['id'], 'The post is not in the trash.');
      return savePost(this.posts, tx, post, post.unpublish(this.clock.now()));
    });
  }

  async delete(actor: Actor, id: number): Promise<void> {
    requireAccount(actor);
    await this.transactions.run(async (tx) => {
      await this.#lockBodies(tx, id);
      await this.#delete(tx, await this.#lock(tx, actor, id, 'delete'));
    });
  }

  /** Deletes some of the posts that have been in the trash for too long. True if more may be left. */
  async deleteExpired(): Promise<boolean> {
    const cutOff = new Date(this.clock.now().getTime() - KEEP_MS);
    const ids = await this.posts.idsTrashedBefore(cutOff, BATCH_SIZE);
    for (const id of ids) {
      await this.transactions.run(async (tx) => {
        await this.#lockBodies(tx, id);
        // The post may have been restored or deleted since it was listed.
        const post = await this.posts.lock(tx, postVisibility(OPERATOR), id);
        if (post?.trashedAt && post.trashedAt <= cutOff) await this.#delete(tx, post);
      });
    }
    return ids.length === BATCH_SIZE;
  }

  async #lock(
    tx: Transaction,
    actor: SignedIn,
    id: number,
    action: keyof typeof POLICIES,
  ): Promise<Post> {
    const locked = await this.posts.lock(tx, postVisibility(actor), id);
    const post = requireFound(locked, 'such post', ['id']);
    authorize(actor, POLICIES[action](actor, post), `${action} this post`);
    return post;
  }

  /** Waits for edits of the post and of its working copy. */
  async #lockBodies(tx: Transaction, id: number): Promise<void> {
    const copies = await this.posts.workingCopiesOf(postVisibility(OPERATOR), [id], tx);
    await this.versions.lock(tx, id, ...copies.map((copy) => copy.id));
  }

  async #delete(tx: Transaction, post: Post): Promise<void> {
    await this.versions.delete(tx, post);
    tx.record(postDeletedEvent(post));
  }
}
