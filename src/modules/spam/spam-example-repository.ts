import { LIMITS } from '../../domain/limits.ts';
import {
  and,
  desc,
  eq,
  isNull,
  lte,
  not,
  notExists,
  notInArray,
  or,
  sql,
} from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { comments } from '../comments/comment-tables.ts';
import type { Example } from './classifier.ts';
import type { CommentSample } from './features.ts';
import { spamExamples } from './spam-tables.ts';

export type StoredSample = CommentSample & { readonly id: number };

const { id, commentId, isSpam, features } = spamExamples;

const sampleColumns = {
  id: comments.id,
  content: comments.content,
  website: sql<string | null>`${comments.guestWebsite}`.as('website'),
};

const latestIds = (ofSpam: boolean) =>
  query
    .select({ id })
    .from(spamExamples)
    .where(eq(isSpam, ofSpam))
    .orderBy(desc(id))
    .limit(LIMITS.spamExamples);

const isSurplus = sql`(${notInArray(id, latestIds(true))} and ${notInArray(id, latestIds(false))})`;

const hasNoText = or(
  isNull(commentId),
  sql`(select ${comments.status} from ${comments} where ${comments.id} = ${commentId}) = 'DELETED'`,
);

/** Each write returns how many examples it changed. */
export class SpamExampleRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** The examples that count: the latest of each kind, up to the limit. */
  latest(): Promise<Example[]> {
    return this.runner.run(
      query.select({ isSpam, features }).from(spamExamples).where(not(isSurplus)),
    );
  }

  /** The features of the spam whose text is gone, oldest first. No import could compute them again. */
  async ofDeletedSpam(runner: SqlRunner): Promise<Buffer[]> {
    const wanted = query.select({ features }).from(spamExamples).where(and(isSpam, hasNoText));
    return (await runner.run(wanted.orderBy(id))).map((row) => row.features);
  }

  async counts(tx: Transaction): Promise<{ spam: number; honest: number }> {
    return tx.one(sql<{ spam: number; honest: number }>`
      select count(*) filter (where ${isSpam})::int as spam, count(*) filter (where not ${isSpam})::int as honest
      from ${spamExamples}`);
  }

  samplesOf(tx: Transaction, commentIds: readonly number[]): Promise<StoredSample[]> {
    return tx.run(
      query.select(sampleColumns).from(comments).where(isAnyOf(comments.id, commentIds)),
    );
  }

  /**
   * The latest comments with the status that are no example yet, leaving out what the server caught.
   * Locks them, so that no verdict can change one before it is stored.
   */
  lockUnusedSamples(
    tx: Transaction,
    status: 'SPAM' | 'APPROVED',
    { limit, writtenBy }: { limit: number; writtenBy?: Date },
  ): Promise<StoredSample[]> {
    const isWanted = and(
      eq(comments.status, status),
      not(comments.isCaught),
      writtenBy && lte(comments.createdAt, writtenBy),
      notExists(query.select({ id }).from(spamExamples).where(eq(commentId, comments.id))),
    );
    return tx.run(
      query
        .select(sampleColumns)
        .from(comments)
        .where(isWanted)
        .orderBy(desc(comments.createdAt), desc(comments.id))
        .limit(limit)
        .for('share', { skipLocked: true }),
    );
  }

  /** Replaces a comment's earlier example, unless it is the same. */
  async put(
    tx: Transaction,
    ofSpam: boolean,
    examples: readonly { commentId: number | null; features: Buffer }[],
  ): Promise<number> {
    if (examples.length === 0) return 0;
    const rows = await tx.run(sql`
      insert into ${spamExamples} (comment_id, is_spam, features)
      select comment_id, ${ofSpam}, features from unnest(
        ${sql.param(examples.map((it) => it.commentId))}::int[],
        ${sql.param(examples.map((it) => it.features))}::bytea[]
      ) given (comment_id, features)
      on conflict (comment_id) do update
      set id = excluded.id, is_spam = excluded.is_spam, features = excluded.features
      where (${isSpam}, ${features}) <> (excluded.is_spam, excluded.features)
      returning id`);
    return rows.length;
  }

  async deleteOf(tx: Transaction, commentIds: readonly number[]): Promise<number> {
    const isWanted = isAnyOf(commentId, commentIds);
    return (await tx.run(query.delete(spamExamples).where(isWanted).returning({ id }))).length;
  }

  /** Deletes the examples beyond the limit, and those of honest comments that have been deleted. */
  async prune(tx: Transaction): Promise<number> {
    const isWanted = or(isSurplus, and(not(isSpam), hasNoText));
    return (await tx.run(query.delete(spamExamples).where(isWanted).returning({ id }))).length;
  }
}
