import type { CommentStatus } from '../../domain/enums.ts';
import { and, lte, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { changeCounts } from '../comments/comment-count-rows.ts';
import { comments } from '../comments/comment-tables.ts';

export class OldSpamRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** The comments that became spam before `time`, whether or not they have been deleted since. */
  find(
    time: Date,
    { limit, among }: { limit: number; among?: readonly number[] },
    runner = this.runner,
  ): Promise<{ id: number; postId: number }[]> {
    const isWanted = and(lte(comments.spamSince, time), among && isAnyOf(comments.id, among));
    const { id, postId } = comments;
    return runner.run(query.select({ id, postId }).from(comments).where(isWanted).limit(limit));
  }

  /**
   * Deletes the rows of those that the server caught, since there is no bound on how many arrive.
   * Any other row only loses `spamSince`, so that a second import does not bring its comment back.
   */
  async purge(tx: Transaction, ids: readonly number[]): Promise<void> {
    const isWanted = isAnyOf(comments.id, ids);
    const deleted = await tx.run(sql<{ postId: number; status: CommentStatus }>`
      delete from ${comments} where ${isWanted} and ${comments.isCaught}
        and not exists (select from ${comments} reply where reply.parent_id = ${comments.id})
      returning post_id, status`);
    await changeCounts(tx, deleted);
    await tx.run(query.update(comments).set({ spamSince: null }).where(isWanted));
  }
}
