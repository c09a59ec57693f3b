import { randomUUID } from 'node:crypto';
import type { Renderer } from '../../content/renderer.ts';
import { accountDeleted, type Actor, refuseReadOnly } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { NO_ID } from '../../domain/entity.ts';
import type { ModerationMode } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import { preparse, parseFields } from '../../domain/fields.ts';
import { parseIdempotencyKey } from '../../domain/idempotency-key.ts';
import { LIMITS } from '../../domain/limits.ts';
import { deriveUid } from '../../domain/uid.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { RateLimitService } from '../auth/rate-limit-service.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import { refuseTrashed } from '../posts/editable-post.ts';
import { canSeePost } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { Post } from '../posts/post.ts';
import type { SiteService } from '../site/site-service.ts';
import { commentEvents } from './comment-events.ts';
import { isHeld, isStaff } from './comment-policy.ts';
import type { CommentRepository } from './comment-repository.ts';
import { parseCommentText, commenterKindOf } from './comment-service.ts';
import { CommentWriteBatcher, type Lock } from './comment-write-batcher.ts';
import { Comment, type CommentText, type GuestInput, parseGuest } from './comment.ts';

export interface NewComment {
  readonly postId: number;
  readonly parentId?: number | null;
  readonly content: string;
  readonly guest?: GuestInput | null;
  readonly idempotencyKey?: string | null;
}

interface Submission {
  readonly actor: Actor;
  readonly input: NewComment;
  readonly text: () => CommentText;
  readonly moderation: ModerationMode;
  /** Derived from the request if it has an idempotency key, so that a repeat gets the same uid. */
  readonly uid: string;
}

type Outcome =
  | { kind: 'new'; comment: Comment; text: CommentText; uid: string; post: Post }
  | { kind: 'repeat'; comment: Comment }
  | { kind: 'failed'; error: Error }
  | { kind: 'blocked'; lock: Lock };

/**
 * Adds comments. The event counter serializes commits, so comments that arrive together share a
 * transaction, which triples the throughput. Each comment still has its own outcome.
 */
export class CommentingService {
  readonly #batcher = new CommentWriteBatcher((batch: Submission[], lock) =>
    this.transactions.run((tx) => this.#write(tx, batch, lock)),
  );

  constructor(
    private readonly transactions: Transactions,
    private readonly comments: CommentRepository,
    private readonly posts: PostRepository,
    private readonly authors: AuthorRepository,
    private readonly renderer: Renderer,
    private readonly rateLimits: RateLimitService,
    private readonly site: SiteService,
    private readonly clock: Clock,
  ) {}

  async add(actor: Actor, ip: string, input: NewComment): Promise<Comment> {
    refuseReadOnly(actor);
    // A staff token may be a front end's server, posting for all of its visitors from one address.
    if (!isStaff(actor)) await this.rateLimits.count('comment', ip);
    const text = await preparse(() => parseCommentText(this.renderer, input.content, 'MARKDOWN'));
    const uid = hasIdempotencyKey(input) ? deriveUid('comment', actor.id, input) : randomUUID();
    const { moderation } = (await this.site.get()).settings;
    let lock: Lock = `post ${input.postId}`;
    if (!this.#batcher.isWaitingFor(lock)) lock = 'none';
    for (;;) {
      const outcome: Outcome = await this.#batcher.add(
        { actor, input, text, moderation, uid },
        lock,
      );
      if (outcome.kind === 'failed') throw outcome.error;
      if (outcome.kind !== 'blocked') return outcome.comment;
      lock = outcome.lock;
    }
  }

  /**
   * The only code that stores new comments. It waits only for `lock`. A comment whose author or
   * post is locked by another transaction is returned as blocked, so that it delays no other.
   */
  async #write(tx: Transaction, batch: Submission[], lock: Lock): Promise<Outcome[]> {
    const authorIds = batch.flatMap((submission) => authorIdOf(submission) ?? []);
    const postIds = batch.map(({ input }) => input.postId);
    // Only staff can see an unpublished post, so nobody else may lock one or wait for its lock.
    const visibility = { everyPost: batch.some(({ actor }) => isStaff(actor)), postsBy: null };
    // Lock authors before posts, as deleting an author does, so that the two cannot deadlock.
    const [lockedAuthorIds, posts, ids] = await Promise.all([
      this.authors.lockAccounts(tx, authorIds, lock.startsWith('author') ? 'wait' : 'skip'),
      this.posts.lockMany(tx, visibility, postIds, lock.startsWith('post') ? 'wait' : 'skip'),
      this.comments.nextIds(tx, batch.length),
    ]);
    // The batch shares one timestamp, so that the thread's order matches the order of events.
    const now = this.clock.now();

    const decide = async (submission: Submission, id: number): Promise<Outcome> => {
      const { actor, input } = submission;
      const authorId = authorIdOf(submission);
      // A row that is still missing after waiting for its lock does not exist, or is not visible.
      if (authorId !== null && !lockedAuthorIds.includes(authorId)) {
        if (lock === `author ${authorId}`) return { kind: 'failed', error: accountDeleted() };
        return { kind: 'blocked', lock: `author ${authorId}` };
      }
      const post = posts.get(input.postId);
      if (!post && lock !== `post ${input.postId}`) {
        return { kind: 'blocked', lock: `post ${input.postId}` };
      }
      const visiblePost = post && canSeePost(actor, post) ? post : null;
      return this.#build(tx, submission, visiblePost, { id, now }).catch(asOutcome);
    };
    // Repeats of one request within the batch share the outcome of the first.
    const byUid = new Map<string, Promise<Outcome>>();
    const outcomes = await Promise.all(
      batch.map((submission, i) => {
        const outcome = byUid.get(submission.uid) ?? decide(submission, ids[i] ?? NO_ID);
        byUid.set(submission.uid, outcome);
        return outcome;
      }),
    );

    const added = [...new Set(outcomes)].filter((outcome) => outcome.kind === 'new');
    this.comments.insert(tx, added);
    for (const { post, comment } of added) {
      tx.record(...commentEvents(post, comment.id, null, comment.status));
    }
    return outcomes;
  }

  /** Validates a submission and builds its comment, without writing. The post must be locked. */
  async #build(
    tx: Transaction,
    submission: Submission,
    post: Post | null,
    { id, now }: { id: number; now: Date },
  ): Promise<Outcome> {
    const { actor, input, uid } = submission;
    const earlier =
      post && hasIdempotencyKey(input) && (await this.comments.findByUid(tx, post.id, uid));
    if (earlier) {
      // A spammer must not learn the verdict by repeating the request.
      const comment = earlier.status === 'SPAM' ? earlier.moderate('PENDING') : earlier;
      return { kind: 'repeat', comment };
    }
    const fields = await parseFields(['input'], {
      postId: () => requireOpen(post),
      parentId: () => post && this.#findParent(tx, post, input.parentId ?? null),
      content: submission.text,
      guest: () => {
        if (input.guest) return parseGuest(input.guest);
        if (actor.id !== null) return null;
        throw InputError.invalid('Give a name as a guest, or sign in.');
      },
      idempotencyKey: () => parseIdempotencyKey(input.idempotencyKey),
    });

    const { postId: openPost, parentId: parent, content: text, guest } = fields;
    const commenterKind = guest ? 'guest' : await commenterKindOf(this.comments, tx, actor);
    const comment = new Comment({
      id,
      createdAt: now,
      updatedAt: now,
      postId: openPost.id,
      parentId: parent?.id ?? null,
      depth: parent ? parent.depth + 1 : 0,
      status: isHeld(submission.moderation, commenterKind) ? 'PENDING' : 'APPROVED',
      replyCount: 0,
      authorId: authorIdOf(submission),
      guest,
      format: 'MARKDOWN',
      shortContent: text.content,
    });
    return { kind: 'new', comment, text, uid, post: openPost };
  }

  async #findParent(tx: Transaction, post: Post, id: number | null): Promise<Comment | null> {
    if (id === null) return null;
    const [parent] = await this.comments.listedByIds([id], tx);
    if (parent?.postId !== post.id || parent.status !== 'APPROVED') {
      throw InputError.notFound('such approved comment on this post');
    }
    if (parent.depth >= LIMITS.replyDepth) {
      throw InputError.invalid(`Replies can be nested at most ${LIMITS.replyDepth} deep.`);
    }
    return parent;
  }
}

function hasIdempotencyKey(input: NewComment): boolean {
  return Boolean(input.idempotencyKey?.trim());
}

function authorIdOf({ actor, input }: Submission): number | null {
  return input.guest ? null : actor.id;
}

/** Wrong input fails one comment. It must not roll back the transaction that others share. */
function asOutcome(error: unknown): Outcome {
  if (error instanceof InputError) return { kind: 'failed', error };
  throw error;
}

function requireOpen(post: Post | null): Post {
  if (!post) throw InputError.notFound('such post');
  refuseTrashed(post, []);
  if (post.isPublic && post.commentsOpen) return post;
  throw InputError.of('COMMENTS_CLOSED', [], 'This post does not take comments now.');
}
