import { foldCase, sortName } from '../../domain/text.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { type SQL, sql, type SQLWrapper } from '../../platform/db/drizzle.ts';
import type { Params } from '../../platform/db/statement.ts';
import { isManagedPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import { tagTotals } from './tag-listing-tables.ts';
import type { TagVisibility } from './tag-policy.ts';
import { postTags, tags } from './tag-tables.ts';
import { Tag, type TagFields } from './tag.ts';

export const tagColumns = columnsExcept(tags, 'nameKey', 'sortName');

export function toTag(row: TagFields): Tag {
  const { id, createdAt, updatedAt, name, slug, taxonomy, parentId, description, image, isKept } =
    row;
  return new Tag({
    id,
    createdAt,
    updatedAt,
    name,
    slug,
    taxonomy,
    parentId,
    description,
    image,
    isKept,
  });
}

export function toTagRow(tag: TagFields): typeof tags.$inferSelect {
  return { ...tag, nameKey: foldCase(tag.name), sortName: sortName(tag.name) };
}

/**
 * Selects, as `id`, the tags that `ids` selects and the categories below them. The tree has only
 * three levels, and the planner estimates a recursive query far worse than this.
 */
export function withSubcategories(ids: SQL): SQL {
  return sql`select id from (${ids}) given (id)
    union all select child.id from ${tags} child where child.parent_id in (${ids})
    union all select grandchild.id from ${tags} child join ${tags} grandchild on grandchild.parent_id = child.id
      where child.parent_id in (${ids})`;
}

/** Selects the ids of the matching posts that have the tag, or a category below it. An id may repeat. */
function postsOfTag(test: SQL): SQL {
  // "offset 0" makes this look up one tag's rows. Without it, the planner joins both tables in full.
  return sql`select found.post_id from (${withSubcategories(sql`select ${tags.id}`)}) below cross join lateral (
    select post_id from ${postTags} join ${posts} on ${posts.id} = ${postTags.postId}
    where ${postTags.tagId} = below.id and ${test} offset 0) found`;
}

/** The number of published posts that have the tag, or a category below it. */
export function postCountOfTag(id: SQLWrapper): SQL {
  return sql`coalesce((select post_count from ${tagTotals} where tag_id = ${id}), 0)`;
}

/** A tag that only drafts have would reveal their topic. */
export const isPublicTag = sql`(${postCountOfTag(tags.id)} > 0)`;

export function isVisibleTag(p: Params<TagVisibility>): SQL {
  return sql`(${p.everyPost} or ${isPublicTag} or (${p.postsBy}::int is not null
    and (${tags.isKept} or exists (${postsOfTag(isManagedPost(p))} offset 0))))`;
}
