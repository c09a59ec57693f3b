import { randomUUID } from 'node:crypto';
import { accountDeleted, type Actor, refuseReadOnly } from '../../domain/actor.ts';
import { NO_ID } from '../../domain/entity.ts';
import type { ModerationMode } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import { preparse, parseFields } from '../../domain/fields.ts';
import { parseIdempotencyKey } from '../../domain/idempotency-key.ts';
import { LIMITS } from '../../domain/limits.ts';
import { deriveUid } from '../../domain/uid.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import { tokenOfRepeat } from '../guests/guest-token.ts';
import { canSeePost } from '../posts/post-policy.ts';
import type { Post } from '../posts/post.ts';
import { commentEvents } from './comment-events.ts';
import { isStaff } from './comment-policy.ts';
import type { AddedComment } from './comment-repository.ts';
import { CommentWriteBatcher, type Lock } from './comment-write-batcher.ts';
import { accountKindOf, type CommentParts, parseCommentText } from './comment-writing.ts';
import { APPROVED, Comment, type CommentText, type Guest, type Moderation } from './comment.ts';
import { holdByMode } from './moderation.ts';
import {
  hasIdempotencyKey,
  type NewComment,
  parseCommenter,
  parseNotifyOfReplies,
  requireOpen,
} from './new-comment.ts';

/** What the sender of a comment gets back. */
interface Receipt {
  readonly comment: Comment;
  /** Null for an account's comment. */
  readonly guestToken: string | null;
}

interface Submission {
  readonly actor: Actor;
  readonly input: NewComment;
  readonly text: () => CommentText;
  readonly guest: () => Guest | null;
  /** Set if the spam checks object to the comment. */
  readonly suspicion: Moderation | null;
  readonly mode: ModerationMode;
  /** Derived from the request if it has an idempotency key, so that a repeat gets the same uid. */
  readonly uid: string;
}

type Outcome =
  | ({ kind: 'new'; post: Post } & Receipt & AddedComment)
  | ({ kind: 'repeat' } & Receipt)
  | { kind: 'failed'; error: Error }
  | { kind: 'blocked'; lock: Lock };

/**
 * Adds comments. The event counter serializes commits, so comments that arrive together share a
 * transaction, which triples the throughput. Each comment still has its own outcome.
 */
export class CommentingService {
  readonly #batcher = new CommentWriteBatcher((batch: Submission[], lock) =>
    this.parts.transactions.run((tx) => this.#write(tx, batch, lock)),
  );

  constructor(private readonly parts: CommentParts & { readonly authors: AuthorRepository }) {}

  async add(actor: Actor, ip: string, input: NewComment): Promise<Receipt> {
    refuseReadOnly(actor);
    // A staff token may be a front end's server, posting for all of its visitors from one address.
    if (!isStaff(actor)) await this.parts.rateLimits.count('comment', ip);
    const submission = await this.#prepare(actor, input);
    let lock: Lock = `post ${input.postId}`;
    if (!this.#batcher.isWaitingFor(lock)) lock = 'none';
    for (;;) {
      const outcome: Outcome = await this.#batcher.add(submission, lock);
      if (outcome.kind === 'failed') throw outcome.error;
      if (outcome.kind === 'blocked') lock = outcome.lock;
      else return { comment: outcome.comment.forSender(), guestToken: outcome.guestToken };
    }
  }

  /** Does all that needs no lock, so that it delays no other comment. */
  async #prepare(actor: Actor, input: NewComment): Promise<Submission> {
    const { renderer, screening, site } = this.parts;
    const text = await preparse(() => parseCommentText(renderer, input.content, 'MARKDOWN'));
    const guest = await preparse(() => parseCommenter(actor, input));
    const screen = async () =>
      screening.screen(actor, { text: text(), guest: guest(), honeypot: input.honeypot });
    // Input that is not valid is not screened. `#build` reports its problems with all the others.
    const suspicion = await screen().catch((error: unknown) => {
      if (error instanceof InputError) return null;
      throw error;
    });
    const uid = hasIdempotencyKey(input) ? deriveUid('comment', actor.id, input) : randomUUID();
    const { moderation: mode } = (await site.get()).settings;
    return { actor, input, text, guest, suspicion, mode, uid };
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
      this.parts.authors.lockAccounts(tx, authorIds, lock.startsWith('author') ? 'wait' : 'skip'),
      this.parts.posts.lockMany(tx, visibility, postIds, lock.startsWith('post') ? 'wait' : 'skip'),
      this.parts.comments.nextIds(tx, batch.length),
    ]);
    // The batch shares one timestamp, so that the thread's order matches the order of events.
    const now = this.parts.clock.now();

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
    this.parts.comments.insert(tx, added);
    for (const { post, comment } of added) {
      tx.record(...commentEvents(post, comment.id, null, comment.status));
    }
    await this.parts.notices.commentsAdded(tx, added);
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
      post && hasIdempotencyKey(input) && (await this.parts.comments.findByUid(tx, post.id, uid));
    if (earlier) {
      return {
        kind: 'repeat',
        comment: earlier.comment,
        guestToken: tokenOfRepeat(earlier, input),
      };
    }
    const fields = await parseFields(['input'], {
      postId: () => requireOpen(post),
      parentId: () => post && this.#findParent(tx, post, input.parentId ?? null),
      content: submission.text,
      guest: submission.guest,
      notifyOfReplies: () => parseNotifyOfReplies(input),
      idempotencyKey: () => parseIdempotencyKey(input.idempotencyKey),
    });

    const { postId: openPost, parentId: parent, content: text, guest, notifyOfReplies } = fields;
    const issued = guest && (await this.parts.guestTokens.issue(tx, input));
    const commenterKind = issued?.kind ?? (await accountKindOf(this.parts.comments, tx, actor));
    const comment = new Comment({
      id,
      createdAt: now,
      updatedAt: now,
      postId: openPost.id,
      parentId: parent?.id ?? null,
      depth: parent ? parent.depth + 1 : 0,
      ...(submission.suspicion ?? holdByMode(submission.mode, commenterKind) ?? APPROVED),
      replyCount: 0,
      authorId: authorIdOf(submission),
      guest,
      format: 'MARKDOWN',
      shortContent: text.content,
    });
    return {
      kind: 'new',
      comment,
      text,
      uid,
      post: openPost,
      notifyOfReplies,
      guestToken: issued?.token ?? null,
      guestTokenHash: issued?.hash ?? null,
      tokenSalt: issued?.salt ?? null,
    };
  }

  async #findParent(tx: Transaction, post: Post, id: number | null): Promise<Comment | null> {
    if (id === null) return null;
    const [parent] = await this.parts.comments.listedByIds([id], tx);
    if (parent?.postId !== post.id || parent.status !== 'APPROVED') {
      throw InputError.notFound('such approved comment on this post');
    }
    if (parent.depth >= LIMITS.replyDepth) {
      throw InputError.invalid(`Replies can be nested at most ${LIMITS.replyDepth} deep.`);
    }
    return parent;
  }
}

function authorIdOf({ actor, input }: Submission): number | null {
  return input.guest ? null : actor.id;
}

/** Wrong input fails one comment. It must not roll back the transaction that others share. */
function asOutcome(error: unknown): Outcome {
  if (error instanceof InputError) return { kind: 'failed', error };
  throw error;
}
