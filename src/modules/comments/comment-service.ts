import type { Renderer } from '../../content/renderer.ts';
import { type Actor, authorize, requireAccount, type SignedIn } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import type { CommentStatus, ContentFormat } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import { parseFields } from '../../domain/fields.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { Post } from '../posts/post.ts';
import { commentEvents } from './comment-events.ts';
import {
  canDeleteComment,
  canEditComment,
  canModerateComment,
  commentVisibility,
  isHeld,
  isStaff,
  type ModerationMode,
  type Standing,
} from './comment-policy.ts';
import type { CommentRepository } from './comment-repository.ts';
import { type Comment, type CommentText, parseCommentContent } from './comment.ts';

const VERDICTS = { APPROVE: 'APPROVED', HOLD: 'PENDING', SPAM: 'SPAM' } as const;
export type Verdict = keyof typeof VERDICTS;

/** Changes to a comment that exists. `CommentingService` takes new ones. */
export class CommentService {
  constructor(
    private readonly transactions: Transactions,
    private readonly comments: CommentRepository,
    private readonly posts: PostRepository,
    private readonly renderer: Renderer,
    private readonly moderation: ModerationMode,
    private readonly clock: Clock,
  ) {}

  async update(actor: Actor, id: number, input: { content: string }): Promise<Comment> {
    requireAccount(actor);
    // Rendered before the transaction, so that a slow comment holds no lock.
    const found = await this.#findComment(actor, id);
    authorize(actor, canEditComment(actor, found), 'edit this comment');
    const stored = await this.comments.texts('content', [id], Buffer.byteLength(input.content));
    if (stored?.[0] === input.content) return found;
    const { content: text } = await parseFields(['input'], {
      content: () => parseCommentText(this.renderer, input.content, found.format),
    });

    return this.transactions.run(async (tx) => {
      const { comment, post } = await this.#lockComment(tx, actor, id);
      authorize(actor, canEditComment(actor, comment), 'edit this comment');
      const held = isHeld(this.moderation, await standingOf(this.comments, tx, actor));
      const status: CommentStatus = held ? 'PENDING' : comment.status;
      return this.#save(
        tx,
        post,
        comment,
        comment.edit(text.content, status, this.clock.now()),
        text,
      );
    });
  }

  async moderate(actor: Actor, id: number, verdict: Verdict): Promise<Comment> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      const { comment, post } = await this.#lockComment(tx, actor, id);
      authorize(actor, canModerateComment(actor, comment, post), 'moderate this comment');
      if (comment.status === VERDICTS[verdict]) return comment;
      return this.#save(tx, post, comment, comment.moderate(VERDICTS[verdict]));
    });
  }

  async delete(actor: Actor, id: number): Promise<void> {
    requireAccount(actor);
    await this.transactions.run(async (tx) => {
      const { comment, post } = await this.#lockComment(tx, actor, id);
      authorize(actor, canDeleteComment(actor, comment, post), 'delete this comment');
      await this.#save(tx, post, comment, comment.erase(this.clock.now()));
    });
  }

  async #findComment(actor: SignedIn, id: number, tx?: Transaction): Promise<Comment> {
    const [comment] = await this.comments.visibleByIds(commentVisibility(actor), [id], tx);
    if (!comment || comment.isDeleted) throw InputError.notFound('such comment', ['id']);
    return comment;
  }

  /** Reads the comment twice: to learn which post to lock, and then as it is under that lock. */
  async #lockComment(
    tx: Transaction,
    actor: SignedIn,
    id: number,
  ): Promise<{ comment: Comment; post: Post }> {
    const { postId } = await this.#findComment(actor, id, tx);
    const post = await this.posts.lock(tx, postVisibility(actor), postId);
    if (!post) throw InputError.notFound('such comment', ['id']);
    return { comment: await this.#findComment(actor, id, tx), post };
  }

  async #save(
    tx: Transaction,
    post: Post,
    before: Comment,
    after: Comment,
    text?: CommentText,
  ): Promise<Comment> {
    await this.comments.update(tx, before, after, text);
    tx.record(...commentEvents(post, after.id, before.status, after.status));
    return after;
  }
}

export async function parseCommentText(
  renderer: Renderer,
  input: string,
  format: ContentFormat,
): Promise<CommentText> {
  const content = parseCommentContent(input);
  return { content, html: await renderer.comment({ content, format }) };
}

export async function standingOf(
  comments: CommentRepository,
  tx: Transaction,
  actor: Actor,
): Promise<Standing> {
  if (actor.id === null) return 'guest';
  if (isStaff(actor)) return 'staff';
  return (await comments.hasApprovedBy(tx, actor.id)) ? 'regular' : 'newcomer';
}
