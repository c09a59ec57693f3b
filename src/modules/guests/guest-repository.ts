import { and, eq, inArray, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import {
  commentColumns,
  commentsOfGuest,
  isApproved,
  toComment,
} from '../comments/comment-rows.ts';
import { comments } from '../comments/comment-tables.ts';
import type { Comment } from '../comments/comment.ts';
import { isPublished } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';

interface History {
  readonly hasApproved: boolean;
  readonly hasSpam: boolean;
}

const history = prepare(
  (p: Params<{ hash: string }>) => sql<History>`
  select bool_or(${isApproved}) as has_approved, bool_or(${comments.spamSince} is not null) as has_spam
  from ${comments} where ${comments.guestTokenHash} = ${p.hash} having count(*) > 0`,
);

/** Finds a guest's comments by token or by e-mail address, and revokes guest tokens. */
export class GuestRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Null if no comment has the token. */
  historyOf(tx: Transaction, tokenHash: string): Promise<History | null> {
    return tx.first(history({ hash: tokenHash }));
  }

  /** Finds a comment of any status, if its post is public. */
  async onPublicPost(
    id: number,
    runner = this.runner,
  ): Promise<{ comment: Comment; guestTokenHash: string | null } | null> {
    const row = await runner.first(
      query
        .select({ ...commentColumns, guestTokenHash: comments.guestTokenHash })
        .from(comments)
        .innerJoin(posts, eq(posts.id, comments.postId))
        .where(and(eq(comments.id, id), isPublished)),
    );
    return row && { comment: toComment(row), guestTokenHash: row.guestTokenHash };
  }

  commentsOf(tx: Transaction, email: string): Promise<{ id: number; postId: number }[]> {
    return commentsOfGuest(tx, email);
  }

  /** Revokes the tokens that wrote these comments, by removing their hashes from every comment. */
  async endTokensOf(tx: Transaction, commentIds: readonly number[]): Promise<void> {
    const hashes = query
      .select({ hash: comments.guestTokenHash })
      .from(comments)
      .where(isAnyOf(comments.id, commentIds));
    await tx.run(
      query
        .update(comments)
        .set({ guestTokenHash: null, tokenSalt: null })
        .where(inArray(comments.guestTokenHash, hashes)),
    );
  }
}
