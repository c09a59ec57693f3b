import { bytes, identity } from '../../platform/db/columns.ts';
import { boolean, integer, pgTable, text } from '../../platform/db/drizzle.ts';
import { comments } from '../comments/comment-tables.ts';

/**
 * The filter's training examples, with ids in order of arrival. An example of spam outlives its
 * comment.
 */
export const spamExamples = pgTable('spam_examples', {
  id: identity(),
  commentId: integer()
    .unique('spam_examples_comment')
    .references(() => comments.id, { onDelete: 'set null' }),
  isSpam: boolean().notNull(),
  /** From `extractFeatures`. */
  features: bytes().notNull(),
});

export const blockListEntries = pgTable('block_list_entries', {
  place: integer().primaryKey(),
  entry: text().notNull(),
});
