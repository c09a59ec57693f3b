import { check, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { LIMITS } from '../../domain/limits.ts';
import type { Slug } from '../../domain/slug.ts';
import { exactText, identity, lengthBetween, time } from '../../platform/db/columns.ts';
import { ownedByPost } from '../posts/post-tables.ts';

export const tags = pgTable(
  'tags',
  {
    id: identity(),
    name: text().notNull(),
    nameKey: exactText().notNull().unique('tags_name_key'),
    sortName: exactText().notNull(),
    slug: exactText().$type<Slug>().notNull().unique('tags_slug'),
    createdAt: time().notNull(),
    updatedAt: time().notNull(),
  },
  (t) => [
    index('tags_by_name').on(t.sortName, t.id),
    check('tags_name', lengthBetween(t.name, 1, LIMITS.tag)),
  ],
);

export const postTags = pgTable(
  'post_tags',
  {
    postId: ownedByPost(),
    tagId: integer()
      .notNull()
      .references(() => tags.id),
    position: integer().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.postId, t.tagId] }),
    index('post_tags_by_tag').on(t.tagId, t.postId),
  ],
);
