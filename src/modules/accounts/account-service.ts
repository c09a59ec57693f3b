import { type Actor, authorize, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { parseFields } from '../../domain/fields.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { authorEvent } from '../authors/author-events.ts';
import { canManageAuthors } from '../authors/author-policy.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { AuthorService } from '../authors/author-service.ts';
import { erasureEvents } from '../comments/comment-events.ts';
import type { CommentRepository } from '../comments/comment-repository.ts';
import { postEvent } from '../posts/post-events.ts';
import type { PostRepository } from '../posts/post-repository.ts';

/** The use cases that change an author together with their posts and comments. */
export class AccountService {
  constructor(
    private readonly transactions: Transactions,
    private readonly authors: AuthorRepository,
    private readonly posts: PostRepository,
    private readonly comments: CommentRepository,
    private readonly authorService: AuthorService,
    private readonly clock: Clock,
  ) {}

  /** Transfers the author's posts to `newOwnerId`, ends their co-authorships, and deletes their comments. */
  async delete(actor: Actor, id: number, newOwnerId: number | null): Promise<void> {
    requireAccount(actor);
    authorize(actor, canManageAuthors(actor), 'delete authors');
    await this.transactions.run(async (tx) => {
      const locked = await this.authors.lock(tx, id, { toDelete: true });
      const author = requireFound(locked, 'such author', ['id']);
      const posts = await this.posts.lockInvolving(tx, id);
      const written = posts.filter((post) => post.authorId === id);
      await parseFields([], {
        id: () => this.authorService.refuseIfLastAdmin(tx, author),
        transferPostsTo: () => this.#checkNewOwner(tx, id, newOwnerId, written.length),
      });

      const postsById = new Map(posts.map((post) => [post.id, post]));
      const erased = await this.comments.eraseAllBy(tx, id, this.clock.now());
      for (const event of erasureEvents(erased, postsById)) tx.record(event);
      if (newOwnerId !== null) await this.posts.transferAll(tx, id, newOwnerId);
      await this.posts.removeCoauthor(tx, id);
      for (const post of posts.filter((it) => it.authorIds.includes(id)))
        tx.record(postEvent(post, post));
      await this.authors.delete(tx, id);
      tx.record(authorEvent('author.deleted', id));
    });
  }

  async #checkNewOwner(tx: Transaction, id: number, newOwnerId: number | null, count: number) {
    if (newOwnerId === null) {
      if (count === 0) return;
      const message = 'This author has posts. Name an author to take them over.';
      throw InputError.of('CONFLICT', [], message);
    }
    if (newOwnerId === id) throw InputError.invalid('An author cannot be their own heir.');
    requireFound(await this.authors.accountById(newOwnerId, tx), 'such author');
  }
}
