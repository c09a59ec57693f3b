import {
  type Actor,
  ANONYMOUS,
  authorize,
  refuseReadOnly,
  requireAccount,
} from '../../domain/actor.ts';
import { RequestError, requireFound } from '../../domain/errors.ts';
import { parseFields } from '../../domain/fields.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { postVisibility } from '../posts/post-policy.ts';
import { canEditComment, commentVisibility, isJudgedSpam, isStaff } from './comment-policy.ts';
import { accountKindOf, type CommentParts, parseCommentText } from './comment-writing.ts';
import type { Comment } from './comment.ts';
import {
  type CommentAction,
  lockComments,
  type LockedComment,
  requireAllowed,
  saveComment,
} from './locked-comment.ts';
import { holdByMode } from './moderation.ts';

/** Who asks for a change. A `guestToken` that is not blank takes the place of the actor. */
interface Requester {
  readonly actor: Actor;
  readonly ip: string;
  readonly guestToken?: string | null;
}

/** Edits or deletes one comment. `CommentingService` adds new ones. */
export class CommentService {
  constructor(private readonly parts: CommentParts) {}

  async update(requester: Requester, id: number, input: { content: string }): Promise<Comment> {
    const { transactions, comments, renderer, guestTokens, screening, notices, site, clock } =
      this.parts;
    const { actor } = requester;
    const token = await this.#authorizeRequester(requester);
    // Render before the transaction starts, so that slow rendering holds no lock.
    const found = await (token ? guestTokens.requireOwn(token, id) : this.#findOwn(actor, id));
    const stored = await comments.texts('content', [id], Buffer.byteLength(input.content));
    if (stored?.[0] === input.content) return found.forSender();
    const { content: text } = await parseFields(['input'], {
      content: () => parseCommentText(renderer, input.content, found.format),
    });
    const suspicion = await screening.screen(actor, { text, guest: found.guest });
    const { moderation: mode } = (await site.get()).settings;

    return transactions.run(async (tx) => {
      const locked = await this.#lock(tx, actor, token, id, 'edit');
      const before = locked.comment;
      const kind = token
        ? ((await guestTokens.kindOf(tx, token)) ?? 'guest')
        : await accountKindOf(comments, tx, actor);
      // No edit takes a comment out of spam, or out of the queue.
      const moderation = before.status === 'SPAM' ? null : (suspicion ?? holdByMode(mode, kind));
      const now = clock.now();
      const comment = before.edit(text.content, moderation, now);
      await saveComment(comments, tx, locked, { comment, text }, now);
      if (before.status === 'APPROVED' && comment.status === 'PENDING') {
        notices.editHeld(tx, comment);
      }
      return comment.forSender();
    });
  }

  async delete(requester: Requester, id: number): Promise<void> {
    const { transactions, comments, clock } = this.parts;
    const token = await this.#authorizeRequester(requester);
    await transactions.run(async (tx) => {
      const locked = await this.#lock(tx, requester.actor, token, id, 'delete');
      const now = clock.now();
      await saveComment(comments, tx, locked, { comment: locked.comment.erase(now) }, now);
    });
  }

  /** Throws unless the requester may write at all. Returns their guest token, if they act by one. */
  async #authorizeRequester({ actor, ip, guestToken }: Requester): Promise<string | null> {
    if (!guestToken?.trim()) {
      requireAccount(actor);
      return null;
    }
    refuseReadOnly(actor);
    if (!isStaff(actor)) await this.parts.rateLimits.count('guestEdit', ip);
    return guestToken;
  }

  async #findOwn(actor: Actor, id: number): Promise<Comment> {
    const [found] = await this.parts.comments.visibleByIds(commentVisibility(actor), [id]);
    const comment = requireFound(found?.isDeleted ? null : found, 'such comment', ['id']);
    authorize(actor, canEditComment(actor, comment), 'edit this comment');
    return comment;
  }

  async #lock(
    tx: Transaction,
    actor: Actor,
    token: string | null,
    id: number,
    action: CommentAction,
  ): Promise<LockedComment> {
    const { posts, guestTokens } = this.parts;
    if (token === null) {
      const found = await lockComments(this.parts, tx, actor, [id]);
      return requireAllowed(actor, action, found.get(id), ['id']);
    }
    const { postId } = await guestTokens.requireOwn(token, id, tx);
    const locked = await posts.lock(tx, postVisibility(ANONYMOUS), postId);
    const post = requireFound(locked, 'such comment', ['id']);
    const comment = await guestTokens.requireOwn(token, id, tx);
    if (action === 'edit' && isJudgedSpam(comment)) {
      throw new RequestError('FORBIDDEN', 'You may not edit this comment.');
    }
    return { post, comment };
  }
}
