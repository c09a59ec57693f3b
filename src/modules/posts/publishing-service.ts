import { type Actor, OPERATOR, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { parseFields } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { type Site, toPath } from '../../domain/site.ts';
import { isStorable, withoutDotOnI } from '../../domain/text.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { CredentialRepository } from '../auth/credential-repository.ts';
import { type ExpiringToken, looksLikeToken, makePreviewToken } from '../auth/token.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import { postEvent } from './post-events.ts';
import { postVisibility } from './post-policy.ts';
import type { PostRepository } from './post-repository.ts';
import { lockEditablePost } from './editable-post.ts';
import type { Post } from './post.ts';

const DUE_BATCH_SIZE = 100;

type PublishOptions = { at?: Date | null; expectedVersion?: number | null };

/** Publishes and schedules posts, and finds them by preview token or by address. */
export class PublishingService {
  constructor(
    private readonly transactions: Transactions,
    private readonly posts: PostRepository,
    private readonly authors: AuthorRepository,
    private readonly credentials: CredentialRepository,
    private readonly site: Site,
    private readonly clock: Clock,
  ) {}

  async publish(actor: Actor, id: number, options: PublishOptions): Promise<Post> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      const post = await lockEditablePost(this.posts, tx, actor, id);
      await parseFields([], { expectedVersion: () => post.expectVersion(options.expectedVersion) });
      return this.#save(tx, post, post.publish(options.at ?? null, this.clock.now()));
    });
  }

  async unpublish(actor: Actor, id: number): Promise<Post> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      const post = await lockEditablePost(this.posts, tx, actor, id);
      return this.#save(tx, post, post.unpublish(this.clock.now()));
    });
  }

  /** Publishes scheduled posts whose time has come, and returns when the next one is due. */
  async publishDue(): Promise<Date | null> {
    const next = await this.posts.nextScheduledTime();
    const now = this.clock.now();
    if (next === null || next > now) return next;
    await this.transactions.run(async (tx) => {
      for (const post of await this.posts.lockDue(tx, now, DUE_BATCH_SIZE)) {
        await this.#save(tx, post, post.publish(post.publishedAt, now));
      }
    });
    return this.posts.nextScheduledTime();
  }

  async createPreviewToken(actor: Actor, postId: number): Promise<ExpiringToken> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      await this.authors.lockAccount(tx, actor.id);
      await lockEditablePost(this.posts, tx, actor, postId, 'postId');
      const secret = makePreviewToken(this.clock.now());
      await this.credentials.insertPreview(tx, { ...secret, postId, makerId: actor.id });
      return secret;
    });
  }

  /** A token shows the post only while the token's creator may still see it. */
  async findByPreviewToken(token: string): Promise<Post | null> {
    if (!looksLikeToken(token)) return null;
    const preview = await this.credentials.previewOf(token, this.clock.now());
    if (!preview) return null;
    const visibility = postVisibility(preview.maker ?? OPERATOR);
    const [post = null] = await this.posts.visibleByIds(visibility, [preview.postId]);
    return post;
  }

  /** Finds the published post at `address`, or else the one that was there before an import. */
  async findByPath(address: string): Promise<Post | null> {
    if (address.length > LIMITS.url * 2) return null;
    const path = toPath(address);
    if (!isStorable(path)) return null;
    const slugs = this.site.slugsAt(path);
    const [bySlug, byOldPath] = await Promise.all([
      this.posts.publishedBySlugs(slugs),
      this.posts.publishedByOldPaths([path]),
    ]);
    for (const slug of slugs) {
      const post = bySlug.get(slug);
      if (!post) continue;
      const url = this.site.urlOf({ kind: post.kind, date: post.date, slug });
      if (withoutDotOnI(toPath(url)) === withoutDotOnI(path)) return post;
    }
    return byOldPath.get(path) ?? null;
  }

  async #save(tx: Transaction, before: Post, after: Post): Promise<Post> {
    if (after !== before) {
      await this.posts.update(tx, before, after);
      tx.record(postEvent(before, after));
    }
    return after;
  }
}
