import type { BlogEvent, NumberedEvent } from '../../domain/event.ts';
import { ExportRepository } from '../../import-export/export/export-repository.ts';
import { ImportRepository } from '../../import-export/import/import-repository.ts';
import { CredentialRepository } from '../../modules/auth/credential-repository.ts';
import { RateLimitRepository } from '../../modules/auth/rate-limit-repository.ts';
import { AuthorRepository } from '../../modules/authors/author-repository.ts';
import { CommentListRepository } from '../../modules/comments/comment-list-repository.ts';
import { CommentRepository } from '../../modules/comments/comment-repository.ts';
import { FeedRepository } from '../../modules/feeds/feed-repository.ts';
import { PostListRepository } from '../../modules/posts/post-list-repository.ts';
import { PostRepository } from '../../modules/posts/post-repository.ts';
import { RevisionRepository } from '../../modules/posts/revision-repository.ts';
import { SearchRepository } from '../../modules/search/search-repository.ts';
import { TagRepository } from '../../modules/tags/tag-repository.ts';
import { WebhookRepository } from '../../modules/webhooks/webhook-repository.ts';
import { DatabaseError } from '../db/database-errors.ts';
import { type Database, retryLostRaces } from '../db/database.ts';
import type { SqlRunner } from '../db/sql-runner.ts';
import { EventRepository } from './event-repository.ts';

/** Every repository, on one session unless searches have their own. */
export class Repositories {
  readonly authors: AuthorRepository;
  readonly comments: CommentRepository;
  readonly commentLists: CommentListRepository;
  readonly credentials: CredentialRepository;
  readonly events: EventRepository;
  readonly exports: ExportRepository;
  readonly imports: ImportRepository;
  readonly feeds: FeedRepository;
  readonly posts: PostRepository;
  readonly postLists: PostListRepository;
  readonly rateLimits: RateLimitRepository;
  readonly revisions: RevisionRepository;
  readonly search: SearchRepository;
  readonly tags: TagRepository;
  readonly webhooks: WebhookRepository;

  constructor(runner: SqlRunner, searchRunner = runner) {
    this.authors = new AuthorRepository(runner);
    this.comments = new CommentRepository(runner);
    this.commentLists = new CommentListRepository(runner);
    this.credentials = new CredentialRepository(runner);
    this.events = new EventRepository(runner);
    this.exports = new ExportRepository(runner);
    this.imports = new ImportRepository(runner);
    this.feeds = new FeedRepository(runner);
    this.posts = new PostRepository(runner);
    this.postLists = new PostListRepository(runner);
    this.rateLimits = new RateLimitRepository(runner);
    this.revisions = new RevisionRepository(runner);
    this.search = new SearchRepository(searchRunner);
    this.tags = new TagRepository(runner);
    this.webhooks = new WebhookRepository(runner);
  }
}

export class Transaction extends Repositories {
  readonly recorded: BlogEvent[] = [];

  /** Events are stored with the transaction's work, or not at all. */
  record(...events: BlogEvent[]): void {
    this.recorded.push(...events);
  }
}

/** What services work through: repositories for lone reads, and transactions. */
export class Store extends Repositories {
  readonly #database: Database;
  readonly #commitListeners: ((event: NumberedEvent) => void)[] = [];

  constructor(database: Database) {
    super(database.runner, database.searchRunner);
    this.#database = database;
  }

  /** `work` runs again if it loses a race, so it must have no effect outside the transaction. */
  transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return retryLostRaces(() => this.#commit(work));
  }

  /** Runs `work` once. Null if PostgreSQL refused a statement, so that nothing was written. */
  async attempt<T>(work: (tx: Transaction) => Promise<T>): Promise<T | null> {
    try {
      return await this.#commit(work);
    } catch (error) {
      if (error instanceof DatabaseError) return null;
      throw error;
    }
  }

  /** Reads the blog as it was at one moment, while writes go on. */
  snapshot<T>(work: (repositories: Repositories) => Promise<T>): Promise<T> {
    return this.#database.transaction('snapshot', (runner) => work(new Repositories(runner)));
  }

  /** Hears this process's own events before the write returns, and maybe out of order. */
  onCommit(listener: (event: NumberedEvent) => void): void {
    this.#commitListeners.push(listener);
  }

  async #commit<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const { result, appended } = await this.#database.transaction('write', async (runner) => {
      const tx = new Transaction(runner);
      const result = await work(tx);
      if (tx.recorded.length === 0) return { result };
      // COMMIT travels right behind it, so the counter's lock is held for no round trip.
      const appended = tx.events.append(tx.recorded);
      runner.defer(appended);
      return { result, appended };
    });
    for (const event of (await appended) ?? []) {
      for (const listener of this.#commitListeners) listener(event);
    }
    return result;
  }
}
