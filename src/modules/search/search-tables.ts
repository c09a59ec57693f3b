import { boolean, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { tsvector } from '../../platform/db/columns.ts';
import { ownedByPost } from '../posts/post-tables.ts';

/** The search index, in pieces, because one `tsvector` cannot hold a long post. */
export const passages = pgTable(
  'passages',
  {
    postId: ownedByPost(),
    position: integer().notNull(),
    inTitle: boolean().notNull(),
    text: text().notNull(),
    /** A migration gives it `STORAGE MAIN`, which drizzle cannot say. */
    vector: tsvector().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.postId, t.position] }),
    index('passages_by_word').using('gin', t.vector),
  ],
);
