import { TAXONOMIES } from '../../domain/enums.ts';
import type { Image } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Slug } from '../../domain/slug.ts';
import {
  exactText,
  identity,
  json,
  lengthBetween,
  oneOf,
  time,
} from '../../platform/db/columns.ts';
import {
  type AnyPgColumn,
  boolean,
  check,
  index,
  integer,
  pgTable,
  primaryKey,
  sql,
  text,
  uniqueIndex,
} from '../../platform/db/drizzle.ts';
import { ownedByPost } from '../posts/post-tables.ts';

export const tags = pgTable(
  'tags',
  {
    id: identity(),
    name: text().notNull(),
    nameKey: exactText().notNull(),
    sortName: exactText().notNull(),
    slug: exactText().$type<Slug>().notNull().unique('tags_slug'),
    createdAt: time().notNull(),
    updatedAt: time().notNull(),
    taxonomy: text({ enum: TAXONOMIES }).notNull().default('TAG'),
    parentId: integer().references((): AnyPgColumn => tags.id),
    description: text(),
    image: json<Image>(),
    isKept: boolean().notNull().default(false),
  },
  (t) => [
    index('tags_by_name').on(t.sortName, t.id),
    index('tags_by_taxonomy').on(t.taxonomy, t.sortName, t.id),
    uniqueIndex('tags_own_name').on(t.nameKey, t.taxonomy, sql`coalesce(${t.parentId}, 0)`),
    index('tags_by_parent')
      .on(t.parentId)
      .where(sql`${t.parentId} is not null`),
    check('tags_taxonomy', oneOf(t.taxonomy, TAXONOMIES)),
    check('tags_parent', sql`${t.parentId} is null or ${t.taxonomy} = 'CATEGORY'`),
    check('tags_name', lengthBetween(t.name, 1, LIMITS.tag)),
  ],
);

/** What a tag's addresses were made from, and those of the tags that were merged into it. */
export const formerTagSlugs = pgTable(
  'former_tag_slugs',
  {
    slug: exactText().$type<Slug>().notNull(),
    taxonomy: text({ enum: TAXONOMIES }).notNull(),
    tagId: integer()
      .notNull()
      .references(() => tags.id, { onDelete: 'cascade' }),
  },
  (t) => [
    primaryKey({ columns: [t.slug, t.taxonomy, t.tagId] }),
    index('former_tag_slugs_by_tag').on(t.tagId),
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
