import { type Actor, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { checkCount, parseArgument, parseEach } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { NoticeService } from '../notices/notice-service.ts';
import type { PostRepository } from '../posts/post-repository.ts';
import type { SpamTrainingService } from '../spam/spam-training-service.ts';
import { commentVisibility } from './comment-policy.ts';
import type { CommentRepository } from './comment-repository.ts';
import type { Comment } from './comment.ts';
import {
  type CommentAction,
  lockComments,
  type LockedComment,
  requireAllowed,
  saveComment,
} from './locked-comment.ts';
import { applyVerdict, type Verdict } from './moderation.ts';

/** Gives verdicts, and deletes comments in bulk. A change of several comments is all or nothing. */
export class ModerationService {
  constructor(
    private readonly transactions: Transactions,
    private readonly repositories: { comments: CommentRepository; posts: PostRepository },
    private readonly spamTraining: SpamTrainingService,
    private readonly notices: NoticeService,
    private readonly clock: Clock,
  ) {}

  moderate(actor: Actor, id: number, verdict: Verdict): Promise<Comment> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      const found = await lockComments(this.repositories, tx, actor, [id]);
      const locked = requireAllowed(actor, 'moderate', found.get(id), ['id']);
      await this.#judge(tx, [locked], verdict);
      return applyVerdict(locked.comment, verdict);
    });
  }

  /** Returns each comment once, in the order of `ids`. */
  moderateMany(actor: Actor, ids: readonly number[], verdict: Verdict): Promise<Comment[]> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      await this.#judge(tx, await this.#lockAll(tx, actor, ids, 'moderate'), verdict);
      // They are read again, because a verdict on a reply changes its parent's count of replies.
      const judged = await this.repositories.comments.visibleByIds(
        commentVisibility(actor),
        ids,
        tx,
      );
      return judged.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
    });
  }

  /** Returns each id once. */
  deleteMany(actor: Actor, ids: readonly number[]): Promise<number[]> {
    requireAccount(actor);
    return this.transactions.run(async (tx) => {
      const all = await this.#lockAll(tx, actor, ids, 'delete');
      const now = this.clock.now();
      for (const locked of all) {
        const comment = locked.comment.erase(now);
        await saveComment(this.repositories.comments, tx, locked, { comment }, now);
      }
      return all.map(({ comment }) => comment.id);
    });
  }

  async #judge(tx: Transaction, all: readonly LockedComment[], verdict: Verdict): Promise<void> {
    const changed: Comment[] = [];
    for (const locked of all) {
      const comment = applyVerdict(locked.comment, verdict);
      await saveComment(this.repositories.comments, tx, locked, { comment }, this.clock.now());
      if (comment !== locked.comment) changed.push(comment);
    }
    const ids = all.map(({ comment }) => comment.id);
    await this.spamTraining.learn(tx, ids, verdict);
    if (verdict === 'APPROVE') await this.notices.commentsApproved(tx, changed);
  }

  async #lockAll(
    tx: Transaction,
    actor: Actor,
    ids: readonly number[],
    action: CommentAction,
  ): Promise<LockedComment[]> {
    const all = await parseArgument('ids', async () => {
      checkCount(ids.length, LIMITS.bulkComments, ['One request', 'comments']);
      const found = await lockComments(this.repositories, tx, actor, ids);
      return parseEach(ids, (id) => requireAllowed(actor, action, found.get(id)));
    });
    return [...new Set(all)];
  }
}
