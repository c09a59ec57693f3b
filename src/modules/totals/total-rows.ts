import { type SQL, sql, type SQLWrapper } from '../../platform/db/drizzle.ts';
import { totals } from './total-tables.ts';

/** The sum of the totals that match `where`, for one author or, with null, for the whole blog. */
export function sumOfTotals(authorId: SQLWrapper | null, where: SQL | undefined): SQL {
  const isInScope = authorId
    ? sql`${totals.scope} = 'author' and ${totals.scopeId} = ${authorId}`
    : sql`${totals.scope} = 'blog' and ${totals.scopeId} = 0`;
  return sql`(select coalesce(sum(${totals.amount}), 0)::int from ${totals}
    where ${isInScope} and ${where ?? sql`true`})`;
}

export const isOfPublished = sql`${totals.postStatus} = 'PUBLISHED'`;

export const countsPublishedPosts = sql`${totals.subject} = 'POST' and ${isOfPublished}`;
