// Triggers write these tables when a transaction commits, in the function `inkgraph_relist_posts` of
// the migrations. So a transaction does not see its own changes in them, and holds no lock on a
// popular tag while it works. They have no foreign keys, whose checks would take such locks.
import { identity, time } from '../../platform/db/columns.ts';
import { index, integer, pgTable, primaryKey, sql, text } from '../../platform/db/drizzle.ts';

/** Each published post under each of its tags, and under the categories above those. */
export const tagListings = pgTable(
  'tag_listings',
  {
    postId: integer().notNull(),
    tagId: integer().notNull(),
    sortDate: time().notNull(),
    customLanguage: text(),
  },
  (t) => [
    primaryKey({ columns: [t.postId, t.tagId] }),
    index('tag_listings_by_date').on(t.tagId, t.sortDate, t.postId, t.customLanguage),
  ],
);

/** How many listings each tag has. A tag with none has no row. */
export const tagTotals = pgTable(
  'tag_totals',
  { tagId: integer().primaryKey(), postCount: integer().notNull() },
  (t) => [index('tag_totals_by_count').on(sql`(-${t.postCount})`)],
);

/** The posts, and the categories with their posts, that an open transaction must list again. */
export const tagListingChanges = pgTable('tag_listing_changes', {
  id: identity(),
  postIds: integer().array(),
  tagId: integer(),
});
