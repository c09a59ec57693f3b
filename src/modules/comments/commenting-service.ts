import { randomUUID } from 'node:crypto';
import type { Renderer } from '../../content/renderer.ts';
import { type Actor, refuseReadOnly } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { InputError } from '../../domain/errors.ts';
import { parseAhead, parseFields } from '../../domain/fields.ts';
import { parseIdempotencyKey } from '../../domain/idempotency-key.ts';
import { LIMITS } from '../../domain/limits.ts';
import { deriveUid } from '../../domain/uid.ts';
import type { Store, Transaction } from '../../platform/events/transactions.ts';
import type { RateLimitService } from '../auth/rate-limit-service.ts';
import { lockAccount } from '../authors/author-service.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { Post } from '../posts/post.ts';
import { commentEvents } from './comment-events.ts';
import { isHeld, isStaff, type ModerationMode } from './comment-policy.ts';
import { parseCommentText, standingOf } from './comment-service.ts';
import { CommentWriteBatcher } from './comment-write-batcher.ts';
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
  /** Made from the request if that has an idempotency key, so that a repeat has the same. */
  readonly uid: string;
}

type Outcome =
  | { kind: 'new'; comment: Comment; text: CommentText; uid: string; post: Post }
  | { kind: 'repeat'; comment: Comment }
  | { kind: 'wrong'; error: InputError };

/** Gives null to one that cannot be dealt with in its group. */
type CommentConvoy = CommentWriteBatcher<Submission, Outcome | null>;

/**
 * Takes new comments. The event counter makes commits take turns, so comments that arrive together
 * share a transaction, which triples how many a second are taken. Each has its own outcome.
 *
 * A comment tries three ways in turn: with all others, waiting for no lock; with those for the same
 * post, waiting for that post; and alone.
 */
export class CommentingService {
  readonly #everyone: CommentConvoy = new CommentWriteBatcher(
    (group) => this.#addTogether(group, 'skip'),
    {
      patienceMs: 100,
    },
  );
  readonly #byPost = new Map<number, CommentConvoy>();

  constructor(
    private readonly store: Store,
    private readonly renderer: Renderer,
    private readonly rateLimits: RateLimitService,
    private readonly moderation: ModerationMode,
    private readonly clock: Clock,
  ) {}

  async add(actor: Actor, address: string, input: NewComment): Promise<Comment> {
    refuseReadOnly(actor);
    // A staff token may be a front end's server, posting for all of its visitors from one address.
    if (!isStaff(actor)) await this.rateLimits.count('comment', address);
    const text = await parseAhead(() => parseCommentText(this.renderer, input.content, 'MARKDOWN'));
    const uid = isRepeatable(input) ? deriveUid('comment', actor.id, input) : randomUUID();
    const submission = { actor, input, text, uid };
    const outcome =
      (this.#byPost.has(input.postId) ? null : await this.#everyone.join(submission)) ??
      (await this.#convoyOf(input.postId).join(submission)) ??
      (await this.#addAlone(submission));
    if (outcome.kind === 'wrong') throw outcome.error;
    return outcome.comment;
  }

  #convoyOf(postId: number): CommentConvoy {
    const convoy: CommentConvoy =
      this.#byPost.get(postId) ??
      new CommentWriteBatcher((group) => this.#addTogether(group, 'wait'), {
        onIdle: () => this.#byPost.delete(postId),
      });
    this.#byPost.set(postId, convoy);
    return convoy;
  }

  /**
   * Leaves out each that could hold up or fail the others: its author is locked, its post is not
   * public or was skipped, or it repeats another of the group. And all, if PostgreSQL refuses any.
   */
  async #addTogether(
    group: readonly Submission[],
    lockedPosts: 'skip' | 'wait',
  ): Promise<(Outcome | null)[]> {
    const outcomes = await this.store.attempt(async (tx) => {
      const [authorIds, posts, ids] = await Promise.all([
        tx.authors.keep(
          group.flatMap((each) => authorIdOf(each) ?? []),
          'skip',
        ),
        tx.posts.lockPublished(
          group.map(({ input }) => input.postId),
          lockedPosts,
        ),
        tx.comments.nextIds(group.length),
      ]);
      // One time for all, so that the thread has them in the order of their ids and events.
      const now = this.clock.now();
      const judged = group.map(async (submission, place) => {
        const [post, id] = [posts.get(submission.input.postId), ids[place]];
        const authorId = authorIdOf(submission);
        if (!post || !id || (authorId !== null && !authorIds.includes(authorId))) return null;
        const isFirst = group.find(({ uid }) => uid === submission.uid) === submission;
        return isFirst ? this.#judge(tx, submission, post, { id, now }) : null;
      });
      const outcomes = await Promise.all(judged);
      save(tx, outcomes);
      return outcomes;
    });
    return outcomes ?? group.map(() => null);
  }

  #addAlone(submission: Submission): Promise<Outcome> {
    const authorId = authorIdOf(submission);
    return this.store.transaction(async (tx) => {
      // The author before the post, as deleting an author has it, so that the two cannot deadlock.
      const [, post, id] = await Promise.all([
        authorId === null ? null : lockAccount(tx, authorId),
        tx.posts.lock(postVisibility(submission.actor), submission.input.postId),
        tx.comments.nextId(),
      ]);
      const outcome = await this.#judge(tx, submission, post, { id, now: this.clock.now() });
      save(tx, [outcome]);
      return outcome;
    });
  }

  /** Writes nothing. The post must be locked. */
  async #judge(
    tx: Transaction,
    submission: Submission,
    post: Post | null,
    { id, now }: { id: number; now: Date },
  ): Promise<Outcome> {
    const { actor, input, uid } = submission;
    const earlier = post && isRepeatable(input) && (await tx.comments.findByUid(post.id, uid));
    if (earlier) {
      // A spammer must not learn the verdict by asking again.
      const comment = earlier.status === 'SPAM' ? earlier.moderate('PENDING') : earlier;
      return { kind: 'repeat', comment };
    }
    const fields = await parseSubmission(tx, submission, post);
    if (fields instanceof InputError) return { kind: 'wrong', error: fields };

    const { postId: openPost, parentId: parent, content: text, guest } = fields;
    const standing = guest ? 'guest' : await standingOf(tx, actor);
    const comment = new Comment({
      id,
      createdAt: now,
      updatedAt: now,
      postId: openPost.id,
      parentId: parent?.id ?? null,
      depth: parent ? parent.depth + 1 : 0,
      status: isHeld(this.moderation, standing) ? 'PENDING' : 'APPROVED',
      replyCount: 0,
      authorId: authorIdOf(submission),
      guest,
      format: 'MARKDOWN',
      shortContent: text.content,
    });
    return { kind: 'new', comment, text, uid, post: openPost };
  }
}

function isRepeatable(input: NewComment): boolean {
  return Boolean(input.idempotencyKey?.trim());
}

function authorIdOf({ actor, input }: Submission): number | null {
  return input.guest ? null : actor.id;
}

function save(tx: Transaction, outcomes: readonly (Outcome | null)[]): void {
  const added = outcomes.filter((outcome) => outcome?.kind === 'new');
  tx.comments.insert(added);
  for (const { post, comment } of added) {
    tx.record(...commentEvents(post, comment.id, null, comment.status));
  }
}

/** Returns its `InputError`, which must not end a transaction that others share. */
async function parseSubmission(
  tx: Transaction,
  { actor, input, text }: Submission,
  post: Post | null,
) {
  try {
    return await parseFields(['input'], {
      postId: () => requireOpen(post),
      parentId: () => post && findParent(tx, post, input.parentId ?? null),
      content: text,
      guest: () => {
        if (input.guest) return parseGuest(input.guest);
        if (actor.id !== null) return null;
        throw InputError.invalid('Give a name as a guest, or sign in.');
      },
      idempotencyKey: () => parseIdempotencyKey(input.idempotencyKey),
    });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function requireOpen(post: Post | null): Post {
  if (!post) throw InputError.notFound('such post');
  if (post.isPublic && post.commentsOpen) return post;
  throw InputError.of('COMMENTS_CLOSED', [], 'This post does not take comments now.');
}

async function findParent(tx: Transaction, post: Post, id: number | null): Promise<Comment | null> {
  if (id === null) return null;
  const [parent] = await tx.comments.listedByIds([id]);
  if (parent?.postId !== post.id || parent.status !== 'APPROVED') {
    throw InputError.notFound('such approved comment on this post');
  }
  if (parent.depth >= LIMITS.replyDepth) {
    throw InputError.invalid(`Replies can be nested at most ${LIMITS.replyDepth} deep.`);
  }
  return parent;
}
