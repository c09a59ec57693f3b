import { type Actor, OPERATOR, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { parseArgument } from '../../domain/fields.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import type { CredentialRepository } from '../auth/credential-repository.ts';
import { type ExpiringToken, looksLikeToken, makePreviewToken } from '../auth/token.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import type { WorkingCopyService } from '../working-copies/working-copy-service.ts';
import { lockEditablePost, savePost } from './editable-post.ts';
import { postVisibility } from './post-policy.ts';
import type { PostRepository } from './post-repository.ts';
import type { Post } from './post.ts';

const DUE_BATCH_SIZE = 100;

export interface PublishOptions {
  readonly at?: Date | null;
  readonly expectedVersion?: number | null;
  /** Lets a working copy replace edits that were made to its original meanwhile. */
  readonly overwrite?: boolean;
}

/** Publishes and schedules posts, and finds them by preview token. */
export class PublishingService {
  constructor(
    private readonly transactions: Transactions,
    private readonly posts: PostRepository,
    private readonly authors: AuthorRepository,
    private readonly credentials: CredentialRepository,
    private readonly workingCopies: WorkingCopyService,
    private readonly clock: Clock,
  ) {}

  /** For a working copy that is published now, it returns the original. */
  async publish(actor: Actor, id: number, options: PublishOptions): Promise<Post> {
    requireAccount(actor);
    const published = await this.transactions.run(async (tx) => {
      const post = await lockEditablePost(this.posts, tx, actor, id);
      if (post.originalId !== null) return null;
      await parseArgument('expectedVersion', () => post.expectVersion(options.expectedVersion));
      return savePost(this.posts, tx, post, post.publish(options.at ?? null, this.clock.now()));
    });
    return published ?? this.workingCopies.publish(actor, id, options);
  }

  async unpublish(actor: Actor, id: number): Promise<Post> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      const post = await lockEditablePost(this.posts, tx, actor, id);
      return savePost(this.posts, tx, post, post.unpublish(this.clock.now()));
    });
  }

  /** Publishes scheduled posts whose time has come, and returns when the next one is due. */
  async publishDue(): Promise<Date | null> {
    const next = await this.posts.nextScheduledTime();
    const now = this.clock.now();
    if (next === null || next > now) return next;
    await this.transactions.run(async (tx) => {
      for (const post of await this.posts.lockDue(tx, now, DUE_BATCH_SIZE)) {
        await savePost(this.posts, tx, post, post.publish(post.publishedAt, now));
      }
    });
    await this.workingCopies.publishDue(DUE_BATCH_SIZE);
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
}
