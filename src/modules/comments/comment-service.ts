import { isVisibleHtml } from '../../content/visible-html.ts';
import type { Renderer } from '../../content/renderer.ts';
import { type Actor, authorize, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import type { ContentFormat } from '../../domain/enums.ts';
import { InputError, requireFound } from '../../domain/errors.ts';
import { parseFields } from '../../domain/fields.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { refuseTrashed } from '../posts/editable-post.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { SiteService } from '../site/site-service.ts';
import { commentEvents } from './comment-events.ts';
import {
  canDeleteComment,
  canEditComment,
  canModerateComment,
  commentVisibility,
  isHeld,
  isStaff,
  type CommenterKind,
} from './comment-policy.ts';
import type { CommentChange, CommentRepository } from './comment-repository.ts';
import { type Comment, type CommentText, parseCommentContent } from './comment.ts';

const VERDICTS = { APPROVE: 'APPROVED', HOLD: 'PENDING', SPAM: 'SPAM' } as const;

/** The policy for each change. A key completes the message "You may not ... this comment." */
const POLICIES = { edit: canEditComment, moderate: canModerateComment, delete: canDeleteComment };

type Apply = (comment: Comment, tx: Transaction) => CommentChange | Promise<CommentChange>;

/** Edits, moderates and deletes comments. `CommentingService` adds new ones. */
export class CommentService {
  constructor(
    private readonly transactions: Transactions,
    private readonly comments: CommentRepository,
    private readonly posts: PostRepository,
    private readonly renderer: Renderer,
    private readonly site: SiteService,
    private readonly clock: Clock,
  ) {}

  async update(actor: Actor, id: number, input: { content: string }): Promise<Comment> {
    requireAccount(actor);
    // Render before the transaction starts, so that slow rendering holds no lock.
    const found = await this.#find(actor, id);
    authorize(actor, canEditComment(actor, found), 'edit this comment');
    const stored = await this.comments.texts('content', [id], Buffer.byteLength(input.content));
    if (stored?.[0] === input.content) return found;
    const { content: text } = await parseFields(['input'], {
      content: () => parseCommentText(this.renderer, input.content, found.format),
    });

    const { moderation } = (await this.site.get()).settings;
    return this.#change(actor, id, 'edit', async (comment, tx) => {
      const held = isHeld(moderation, await commenterKindOf(this.comments, tx, actor));
      const status = held ? 'PENDING' : comment.status;
      return { comment: comment.edit(text.content, status, this.clock.now()), text };
    });
  }

  async moderate(actor: Actor, id: number, verdict: keyof typeof VERDICTS): Promise<Comment> {
    const status = VERDICTS[verdict];
    return this.#change(actor, id, 'moderate', (comment) => ({
      comment: comment.status === status ? comment : comment.moderate(status),
    }));
  }

  async delete(actor: Actor, id: number): Promise<void> {
    await this.#change(actor, id, 'delete', (old) => ({ comment: old.erase(this.clock.now()) }));
  }

  async #find(actor: Actor, id: number, tx?: Transaction): Promise<Comment> {
    const [comment] = await this.comments.visibleByIds(commentVisibility(actor), [id], tx);
    return requireFound(comment?.isDeleted ? null : comment, 'such comment', ['id']);
  }

  /** Authorizes the action, and stores the comment that `apply` returns if it is another one. */
  #change(actor: Actor, id: number, action: keyof typeof POLICIES, apply: Apply): Promise<Comment> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      // The comment is read twice: to learn which post to lock, and then under that lock.
      const { postId } = await this.#find(actor, id, tx);
      const locked = await this.posts.lock(tx, postVisibility(actor), postId);
      const post = requireFound(locked, 'such comment', ['id']);
      const before = await this.#find(actor, id, tx);
      authorize(actor, POLICIES[action](actor, before, post), `${action} this comment`);
      refuseTrashed(post, ['id']);
      const { comment, text } = await apply(before, tx);
      if (comment === before) return before;
      await this.comments.update(tx, before, { comment, text });
      tx.record(...commentEvents(post, id, before.status, comment.status));
      return comment;
    });
  }
}

export async function parseCommentText(
  renderer: Renderer,
  input: string,
  format: ContentFormat,
): Promise<CommentText> {
  const content = parseCommentContent(input);
  const html = await renderer.comment({ content, format });
  if (!isVisibleHtml(html)) throw InputError.invalid('The comment would show nothing.');
  return { content, html };
}

export async function commenterKindOf(
  comments: CommentRepository,
  tx: Transaction,
  actor: Actor,
): Promise<CommenterKind> {
  if (actor.id === null) return 'guest';
  if (isStaff(actor)) return 'staff';
  return (await comments.hasApprovedBy(tx, actor.id)) ? 'regular' : 'newcomer';
}
