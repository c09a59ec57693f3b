// A post's row counts its comments of each status. The blog's totals are derived from those counts.
import type { CommentStatus } from '../../domain/enums.ts';
import { type SQL, sql } from '../../platform/db/drizzle.ts';
import { isAnyOf, opaqueIds, type Params, prepare } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { posts } from '../posts/post-tables.ts';

interface Counted {
  readonly postId: number;
  readonly status: CommentStatus;
}

/** The three lists have an entry for each comment. */
export interface CountChanges {
  readonly postIds: readonly number[];
  readonly statuses: readonly CommentStatus[];
  readonly changes: readonly number[];
}

export function toCountChanges(
  removed: readonly Counted[],
  added: readonly Counted[],
): CountChanges {
  const all = [...removed, ...added];
  return {
    postIds: all.map(({ postId }) => postId),
    statuses: all.map(({ status }) => status),
    changes: all.map((_, index) => (index < removed.length ? -1 : 1)),
  };
}

export function updateCounts(p: Params<CountChanges>): SQL {
  return sql`update ${posts} set comment_count = comment_count + approved,
      pending_count = pending_count + pending, spam_count = spam_count + spam
    from (
      select post_id, sum(change * (status = 'APPROVED')::int) as approved,
        sum(change * (status = 'PENDING')::int) as pending, sum(change * (status = 'SPAM')::int) as spam
      from unnest(${p.postIds}::int[], ${p.statuses}::text[], ${p.changes}::int[]) given (post_id, status, change)
      group by post_id) sums
    where ${posts.id} = sums.post_id and ${isAnyOf(posts.id, opaqueIds(p.postIds))}`;
}

const update = prepare(updateCounts);

/** The caller must have locked the posts. A change of status is a removal and an addition. */
export async function changeCounts(
  tx: Transaction,
  removed: readonly Counted[],
  added: readonly Counted[] = [],
): Promise<void> {
  await tx.run(update(toCountChanges(removed, added)));
}
