import type { Renderer } from '../../content/renderer.ts';
import { type Actor, authorize, requireAccount, type SignedIn } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import type { CommentStatus, ContentFormat } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import { parseFields } from '../../domain/fields.ts';
import type { Repositories, Store, Transaction } from '../../platform/events/transactions.ts';
import { postVisibility } from '../posts/post-policy.ts';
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
import { type Comment, type CommentText, parseCommentContent } from './comment.ts';

const VERDICTS = { APPROVE: 'APPROVED', HOLD: 'PENDING', SPAM: 'SPAM' } as const;
export type Verdict = keyof typeof VERDICTS;

/** Changes to a comment that exists. `CommentingService` takes new ones. */
export class CommentService {
  constructor(
    private readonly store: Store,
    private readonly renderer: Renderer,
    private readonly moderation: ModerationMode,
    private readonly clock: Clock,
  ) {}

  async update(actor: Actor, id: number, input: { content: string }): Promise<Comment> {
    requireAccount(actor);
    // Rendered before the transaction, so that a slow comment holds no lock.
    const found = await findComment(this.store, actor, id);
    authorize(actor, canEditComment(actor, found), 'edit this comment');
    const stored = await this.store.comments.texts('content', [id]);
    if (stored.get(id) === input.content) return found;
    const { content: text } = await parseFields(['input'], {
      content: () => parseCommentText(this.renderer, input.content, found.format),
    });

    return this.store.transaction(async (tx) => {
      const { comment, post } = await lockComment(tx, actor, id);
      authorize(actor, canEditComment(actor, comment), 'edit this comment');
      const held = isHeld(this.moderation, await standingOf(tx, actor));
      const status: CommentStatus = held ? 'PENDING' : comment.status;
      return save(tx, post, comment, comment.edit(text.content, status, this.clock.now()), text);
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
      await save(tx, post, comment, comment.erase(this.clock.now()));
    });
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

export async function standingOf(tx: Transaction, actor: Actor): Promise<Standing> {
  if (actor.id === null) return 'guest';
  if (isStaff(actor)) return 'staff';
  return (await tx.comments.hasApprovedBy(actor.id)) ? 'regular' : 'newcomer';
}

async function findComment(from: Repositories, actor: SignedIn, id: number): Promise<Comment> {
  const [comment] = await from.comments.visibleByIds(commentVisibility(actor), [id]);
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
  const post = await tx.posts.lock(postVisibility(actor), postId);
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
