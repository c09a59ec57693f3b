import { time } from '../../platform/db/columns.ts';
import { integer, pgTable, primaryKey } from '../../platform/db/drizzle.ts';
import { comments } from '../comments/comment-tables.ts';

/** The replies whose notice has been queued, so that approving one again sends no second mail. */
export const announcedReplies = pgTable('announced_replies', {
  commentId: integer()
    .primaryKey()
    .references(() => comments.id, { onDelete: 'cascade' }),
});

/**
 * The comments that wait for a moderator's next mail. There are no foreign keys, whose locks would
 * make a new comment wait for a change to a moderator. What is gone by then is left out of the mail.
 */
export const commentNotices = pgTable(
  'comment_notices',
  { authorId: integer().notNull(), commentId: integer().notNull() },
  (t) => [primaryKey({ columns: [t.authorId, t.commentId] })],
);

/** After a mail to a moderator, the next one waits, to gather the comments that arrive meanwhile. */
export const noticePauses = pgTable('notice_pauses', {
  authorId: integer().primaryKey(),
  endsAt: time().notNull(),
  lengthMs: integer().notNull(),
});
