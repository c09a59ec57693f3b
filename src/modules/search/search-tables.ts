import { tsvector } from '../../platform/db/columns.ts';
import {
  boolean,
  index,
  integer,
  pgTable,
  primaryKey,
  sql,
  text,
} from '../../platform/db/drizzle.ts';
import { ownedByPost } from '../posts/post-tables.ts';

/** The search index. A post is split into passages, because a `tsvector` has a size limit. */
export const passages = pgTable(
  'passages',
  {
    postId: ownedByPost(),
    /** Negative for the head of a post: its title, custom excerpt and tags. */
    position: integer().notNull(),
    inTitle: boolean().notNull(),
    text: text().notNull(),
    /** A migration sets `STORAGE MAIN` on this column, which drizzle cannot express. */
    vector: tsvector().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.postId, t.position] }),
    index('passages_by_word').using('gin', t.vector),
    // A short prefix matches most bodies, so prefixes are sought in this much smaller index.
    index('passages_of_heads')
      .using('gin', t.vector)
      .where(sql`${t.position} < 0`),
    // Titles are sought without reading the tags, which can be the same on most posts.
    index('passages_of_titles')
      .using('gin', t.vector)
      .where(sql`${t.position} < 0 and ${t.inTitle}`),
  ],
);
