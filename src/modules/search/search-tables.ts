import { boolean, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { tsvector } from '../../platform/db/columns.ts';
import { ownedByPost } from '../posts/post-tables.ts';

/** The search index. A post is split into passages, because a `tsvector` has a size limit. */
export const passages = pgTable(
  'passages',
  {
    postId: ownedByPost(),
    position: integer().notNull(),
    inTitle: boolean().notNull(),
    text: text().notNull(),
    /** A migration sets `STORAGE MAIN` on this column, which drizzle cannot express. */
    vector: tsvector().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.postId, t.position] }),
    index('passages_by_word').using('gin', t.vector),
  ],
);
