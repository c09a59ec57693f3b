import { POST_STATUSES } from '../../domain/enums.ts';
import { identity } from '../../platform/db/columns.ts';
import { index, integer, pgTable, text } from '../../platform/db/drizzle.ts';

/**
 * How many posts, pages and comments there are. A trigger on `posts` writes it, in the function
 * `inkgraph_change_totals` of the migrations.
 *
 * A total is the sum of the rows with its key. A transaction changes a row that no other has
 * locked, or else adds one, so that no write waits for a long import.
 */
export const totals = pgTable(
  'totals',
  {
    id: identity(),
    /** An author's scope has the posts that they wrote or co-wrote. Months have no comments. */
    scope: text({ enum: ['blog', 'author', 'month'] }).notNull(),
    /** 0 for the blog, the id of an author, or `year * 12 + month - 1` in UTC. */
    scopeId: integer().notNull(),
    /** What is counted: the posts of a kind, without working copies, or the comments of a status. */
    subject: text({ enum: ['POST', 'PAGE', 'APPROVED', 'PENDING', 'SPAM'] }).notNull(),
    postStatus: text({ enum: POST_STATUSES }).notNull(),
    amount: integer().notNull(),
  },
  (t) => [index('totals_by_key').on(t.scope, t.scopeId, t.subject, t.postStatus)],
);
