import { randomUUID } from 'node:crypto';
import type { RateLimitService } from '../auth/rate-limit-service.ts';
import type { Renderer } from '../content/renderer.ts';
import { type Actor, refuseReadOnly } from '../domain/actor.ts';
import { InputError } from '../domain/errors.ts';
import { parseAhead, parseFields } from '../domain/fields.ts';
import { parseIdempotencyKey } from '../domain/idempotency-key.ts';
import { LIMITS } from '../domain/limits.ts';
import { deriveUid } from '../domain/uid.ts';
import { postReach } from '../posts/post-policy.ts';
import type { Post } from '../posts/post.ts';
import type { Store, Transaction } from '../store.ts';
import { commentEvents } from './comment-events.ts';
import { isHeld, isStaff, type ModerationMode } from './comment-policy.ts';
import { parseCommentText, standingOf } from './comment-service.ts';
import { Comment, type CommentText, type GuestInput, parseGuest } from './comment.ts';
import { Convoy } from './convoy.ts';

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

interface Accepted {
  readonly comment: Comment;
  readonly text: CommentText;
  readonly uid: string;
  readonly post: Post;
}

/** A comment to store, the one that an earlier repeat stored, or why there is none. */
type Outcome = Accepted | { readonly comment: Comment } | InputError;

/**
 * Takes new comments. The event counter makes commits take turns, so comments that arrive together
 * share a transaction, which triples how many a second are taken. Each has its own outcome.
 */
export class CommentingService {
  readonly #convoy = new Convoy((group: Submission[]) => this.#addTogether(group));

  constructor(
    private readonly store: Store,
    private readonly renderer: Renderer,
    private readonly rateLimits: RateLimitService,
    private readonly moderation: ModerationMode,
  ) {}

  async add(actor: Actor, address: string, input: NewComment): Promise<Comment> {
    refuseReadOnly(actor);
    // A staff token may be a front end's server, posting for all of its visitors from one address.
    if (!isStaff(actor)) await this.rateLimits.count('comment', address);
    const text = await parseAhead(() => parseCommentText(this.renderer, input.content, 'MARKDOWN'));
    const uid = isRepeatable(input) ? deriveUid('comment', actor.id, input) : randomUUID();
    const submission = { actor, input, text, uid };
    const outcome = (await this.#convoy.join(submission)) ?? (await this.#addAlone(submission));
    if (outcome instanceof InputError) throw outcome;
    return outcome.comment;
  }

  /**
   * Gives null for each one that could hold up or fail the others, and so has to go alone: its post
   * is locked or not public, it repeats another of the group, or PostgreSQL refused the group.
   */
  async #addTogether(group: readonly Submission[]): Promise<(Outcome | null)[]> {
    const outcomes = await this.store.attempt(async (tx) => {
      const [posts, ids] = await Promise.all([
        tx.posts.lockPublishedIfFree(group.map(({ input }) => input.postId)),
        tx.comments.nextIds(group.length),
      ]);
      const judged = group.map(async (submission, place) => {
        const [post, id] = [posts.get(submission.input.postId), ids[place]];
        const isFirst = group.find(({ uid }) => uid === submission.uid) === submission;
        return post && id && isFirst ? this.#judge(tx, submission, post, id) : null;
      });
      return saveAccepted(tx, await Promise.all(judged));
    });
    return outcomes ?? group.map(() => null);
  }

  #addAlone(submission: Submission): Promise<Outcome> {
    return this.store.transaction(async (tx) => {
      const [post, id] = await Promise.all([
        tx.posts.lock(postReach(submission.actor), submission.input.postId),
        tx.comments.nextId(),
      ]);
      const outcome = await this.#judge(tx, submission, post, id);
      saveAccepted(tx, [outcome]);
      return outcome;
    });
  }

  /** Writes nothing. The post must be locked. */
  async #judge(
    tx: Transaction,
    submission: Submission,
    post: Post | null,
    id: number,
  ): Promise<Outcome> {
    const { actor, input, uid } = submission;
    const earlier = post && isRepeatable(input) && (await tx.comments.findByUid(post.id, uid));
    if (earlier) return { comment: earlier };
    const fields = await parseSubmission(tx, submission, post);
    if (fields instanceof InputError) return fields;

    const { postId: openPost, parentId: parent, content: text, guest } = fields;
    const standing = guest ? 'guest' : await standingOf(tx, actor);
    const now = new Date();
    const comment = new Comment({
      id,
      createdAt: now,
      updatedAt: now,
      postId: openPost.id,
      parentId: parent?.id ?? null,
      depth: parent ? parent.depth + 1 : 0,
      status: isHeld(this.moderation, standing) ? 'PENDING' : 'APPROVED',
      replyCount: 0,
      authorId: guest ? null : actor.id,
      guest,
      format: 'MARKDOWN',
      shortContent: text.content,
    });
    return { comment, text, uid, post: openPost };
  }
}

function isRepeatable(input: NewComment): boolean {
  return Boolean(input.idempotencyKey?.trim());
}

function saveAccepted<T extends Outcome | null>(tx: Transaction, outcomes: T[]): T[] {
  const accepted = outcomes.filter((outcome): outcome is T & Accepted => 'uid' in Object(outcome));
  tx.comments.insert(accepted);
  for (const { post, comment } of accepted) {
    tx.record(...commentEvents(post, comment.id, null, comment.status));
  }
  return outcomes;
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
