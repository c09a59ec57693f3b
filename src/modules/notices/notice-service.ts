import type { Clock } from '../../domain/clock.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { Comment } from '../comments/comment.ts';
import type { OutboxService } from '../mail/outbox-service.ts';
import type { RecipientService } from '../mail/recipient-service.ts';
import type { NoticeRepository } from './notice-repository.ts';
import { nextPause } from './pause.ts';

const idsOf = (comments: readonly Comment[]) => comments.map(({ id }) => id);

/**
 * Queues the notices that a write to comments causes. Call it in the write's transaction, after the
 * write. Spam causes none. Without `SMTP_URL`, nothing is queued.
 */
export class NoticeService {
  constructor(
    private readonly transactions: Transactions,
    private readonly notices: NoticeRepository,
    private readonly recipients: RecipientService,
    private readonly outbox: OutboxService,
    private readonly clock: Clock,
  ) {}

  async commentsAdded(
    tx: Transaction,
    added: readonly { comment: Comment; notifyOfReplies: boolean }[],
  ): Promise<void> {
    if (!this.outbox.isEnabled) return;
    const honest = added.filter(({ comment }) => comment.status !== 'SPAM');
    for (const { comment, notifyOfReplies } of honest) {
      const email = notifyOfReplies && comment.guest?.email;
      if (email) await this.recipients.ask(tx, { authorId: null, email });
    }
    const comments = honest.map(({ comment }) => comment);
    await this.#announceReplies(tx, comments);
    this.notices.addForModerators(tx, idsOf(comments));
  }

  /** A guest whose comment had been caught as spam has not been asked to confirm yet. */
  async commentsApproved(tx: Transaction, comments: readonly Comment[]): Promise<void> {
    if (!this.outbox.isEnabled) return;
    for (const email of await this.notices.guestsWantingReplies(tx, idsOf(comments))) {
      await this.recipients.ask(tx, { authorId: null, email });
    }
    await this.#announceReplies(tx, comments);
  }

  /** For a public comment that an edit sent back to the queue. */
  editHeld(tx: Transaction, comment: Comment): void {
    if (this.outbox.isEnabled) this.notices.addForModerators(tx, [comment.id]);
  }

  /**
   * Queues a mail for each moderator whose pause has ended. Returns the milliseconds until the next
   * run.
   */
  async gather(): Promise<number> {
    let waitMs = Infinity;
    for (const { authorId, endsAt } of await this.notices.waitingModerators()) {
      const leftMs = (endsAt?.getTime() ?? 0) - this.clock.now().getTime();
      if (leftMs <= 0) await this.transactions.run((tx) => this.#gatherFor(tx, authorId));
      waitMs = Math.min(waitMs, Math.max(leftMs, 0));
    }
    return waitMs;
  }

  async #gatherFor(tx: Transaction, authorId: number): Promise<void> {
    const pause = await this.notices.lockPause(tx, authorId);
    const now = this.clock.now();
    // Another instance may have been quicker.
    if (pause && now < pause.endsAt) return;
    const commentIds = await this.notices.takeWaiting(tx, authorId);
    if (commentIds.length === 0) return;
    await this.notices.setPause(tx, authorId, nextPause(pause, now));
    await this.outbox.add(tx, [{ kind: 'comments', authorId, commentIds }]);
  }

  async #announceReplies(tx: Transaction, comments: readonly Comment[]): Promise<void> {
    const replies = comments.filter((it) => it.status === 'APPROVED' && it.parentId !== null);
    const announced = await this.notices.announceReplies(tx, idsOf(replies));
    await this.outbox.add(
      tx,
      announced.map((commentId) => ({ kind: 'reply', commentId })),
    );
  }
}
