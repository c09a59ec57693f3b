import { randomUUID } from 'node:crypto';
import type { RateLimitService } from '../auth/rate-limit-service.ts';
import type { Renderer } from '../content/renderer.ts';
import {
  type Actor,
  authorize,
  refuseReadOnly,
  requireAccount,
  type SignedIn,
} from '../domain/actor.ts';
import type { CommentStatus, ContentFormat } from '../domain/enums.ts';
import { InputError } from '../domain/errors.ts';
import { parseAhead, parseFields } from '../domain/fields.ts';
import { parseIdempotencyKey } from '../domain/idempotency-key.ts';
import { LIMITS } from '../domain/limits.ts';
import { deriveUid } from '../domain/uid.ts';
import { postReach } from '../posts/post-policy.ts';
import type { Post } from '../posts/post.ts';
import type { Repositories, Store, Transaction } from '../store.ts';
import { commentEvents } from './comment-events.ts';
import {
  canDeleteComment,
  canEditComment,
  canModerateComment,
  commentReach,
  isHeld,
  isStaff,
  type ModerationMode,
  type Standing,
} from './comment-policy.ts';
import {
  Comment,
  type CommentText,
  type GuestInput,
  parseCommentContent,
  parseGuest,
} from './comment.ts';

export interface NewComment {
  readonly postId: number;
  readonly parentId?: number | null;
  readonly content: string;
  readonly guest?: GuestInput | null;
  readonly idempotencyKey?: string | null;
}

const VERDICTS = { APPROVE: 'APPROVED', HOLD: 'PENDING', SPAM: 'SPAM' } as const;
export type Verdict = keyof typeof VERDICTS;

export class CommentService {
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
    const text = await parseAhead(() => this.#parseText(input.content, 'MARKDOWN'));
    const uid = input.idempotencyKey?.trim() ? deriveUid('comment', actor.id, input) : null;

    return this.store.transaction(async (tx) => {
      const [post, id] = await Promise.all([
        tx.posts.lock(postReach(actor), input.postId),
        tx.comments.nextId(),
      ]);
      const earlier = post && uid !== null && (await tx.comments.findByUid(post.id, uid));
      if (earlier) return earlier;
      const fields = await parseFields(['input'], {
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
      const { postId: openPost, parentId: parent, content, guest } = fields;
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
        shortContent: content.content,
      });
      tx.comments.insert(comment, content, uid ?? randomUUID());
      tx.record(...commentEvents(openPost, id, null, comment.status));
      return comment;
    });
  }

  async update(actor: Actor, id: number, input: { content: string }): Promise<Comment> {
    requireAccount(actor);
    // Rendered before the transaction, so that a slow comment holds no lock.
    const found = await findComment(this.store, actor, id);
    authorize(actor, canEditComment(actor, found), 'edit this comment');
    const stored = await this.store.comments.texts('content', [id]);
    if (stored.get(id) === input.content) return found;
    const { content: text } = await parseFields(['input'], {
      content: () => this.#parseText(input.content, found.format),
    });

    return this.store.transaction(async (tx) => {
      const { comment, post } = await lockComment(tx, actor, id);
      authorize(actor, canEditComment(actor, comment), 'edit this comment');
      const held = isHeld(this.moderation, await standingOf(tx, actor));
      const status: CommentStatus = held ? 'PENDING' : comment.status;
      return save(tx, post, comment, comment.edit(text.content, status, new Date()), text);
    });
  }

  async moderate(actor: Actor, id: number, verdict: Verdict): Promise<Comment> {
    requireAccount(actor);
    return this.store.transaction(async (tx) => {
      const { comment, post } = await lockComment(tx, actor, id);
      authorize(actor, canModerateComment(actor, comment, post), 'moderate this comment');
      if (comment.status === VERDICTS[verdict]) return comment;
      return save(tx, post, comment, comment.moderate(VERDICTS[verdict]));
    });
  }

  async delete(actor: Actor, id: number): Promise<void> {
    requireAccount(actor);
    await this.store.transaction(async (tx) => {
      const { comment, post } = await lockComment(tx, actor, id);
      authorize(actor, canDeleteComment(actor, comment, post), 'delete this comment');
      await save(tx, post, comment, comment.erase(new Date()));
    });
  }

  async #parseText(input: string, format: ContentFormat): Promise<CommentText> {
    const content = parseCommentContent(input);
    return { content, html: await this.renderer.comment({ content, format }) };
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

async function standingOf(tx: Transaction, actor: Actor): Promise<Standing> {
  if (actor.id === null) return 'guest';
  if (isStaff(actor)) return 'staff';
  return (await tx.comments.hasApprovedBy(actor.id)) ? 'regular' : 'newcomer';
}

async function findComment(from: Repositories, actor: SignedIn, id: number): Promise<Comment> {
  const [comment] = await from.comments.visibleByIds(commentReach(actor), [id]);
  if (!comment || comment.isDeleted) throw InputError.notFound('such comment', ['id']);
  return comment;
}

/** Reads the comment twice: to learn which post to lock, and then as it is under that lock. */
async function lockComment(
  tx: Transaction,
  actor: SignedIn,
  id: number,
): Promise<{ comment: Comment; post: Post }> {
  const { postId } = await findComment(tx, actor, id);
  const post = await tx.posts.lock(postReach(actor), postId);
  if (!post) throw InputError.notFound('such comment', ['id']);
  return { comment: await findComment(tx, actor, id), post };
}

async function save(
  tx: Transaction,
  post: Post,
  before: Comment,
  after: Comment,
  text?: CommentText,
): Promise<Comment> {
  await tx.comments.update(before, after, text);
  tx.record(...commentEvents(post, after.id, before.status, after.status));
  return after;
}
