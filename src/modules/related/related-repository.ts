import { groupBy } from '../../domain/group-by.ts';
import { type SQL, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import {
  isPublishedPost,
  postColumns,
  type PostRow,
  primaryLanguageOf,
  toPost,
} from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { Post } from '../posts/post.ts';
import { tagListings } from '../tags/tag-listing-tables.ts';
import { postCountOfTag } from '../tags/tag-rows.ts';
import { postTags } from '../tags/tag-tables.ts';

// This bounds the work for a tag that most posts have.
const MAX_CANDIDATES = sql.raw('200');

const BEST_FIRST = sql`rarest nulls last, weight desc, related_date desc, related_id desc`;

interface Values {
  readonly ids: readonly number[];
  readonly siteLanguage: string;
  readonly first: number;
}

const inLanguage = (p: Params<Values>) =>
  sql`${primaryLanguageOf(p.siteLanguage, tagListings.customLanguage)} = wanted.language`;

/**
 * Selects `id`, `own_id`, `language`, and the post's `tag_ids` with their `sizes`, rarest first. A
 * size counts the posts in the language, but for a large tag it is the stored total.
 */
function wanted(p: Params<Values>): SQL {
  const size = sql`select case when count(*) < ${MAX_CANDIDATES} then nullif(count(*), 0)
      else ${postCountOfTag(sql`link.tag_id`)} end as size
    from (select from ${tagListings} where tag_id = link.tag_id and ${inLanguage(p)}
      order by sort_date desc limit ${MAX_CANDIDATES}) counted`;
  return sql`select wanted.*, own.* from (
      select id, coalesce(original_id, id) as own_id, ${primaryLanguageOf(p.siteLanguage)} as language
      from ${posts} where ${isAnyOf(posts.id, p.ids)}
    ) wanted cross join lateral (
      select array_agg(tag_id order by size, tag_id) as tag_ids, array_agg(size order by size, tag_id) as sizes
      from ${postTags} link cross join lateral (${size}) sized where link.post_id = wanted.id) own`;
}

/**
 * Selects the `id` and `sort_date` of the posts to rank for one row of `wanted`. Once a tag has enough
 * posts, those of a more common tag cannot win, and are not read. The newest posts fill the rest.
 */
function candidates(p: Params<Values>): SQL {
  const ownTags = sql`unnest(wanted.tag_ids, wanted.sizes) own (tag_id, size)`;
  const newestOfTag = sql`select post_id, sort_date from ${tagListings}
    where tag_id = own.tag_id and post_id <> wanted.own_id and ${inLanguage(p)}
    order by sort_date desc, post_id desc`;
  const enough = sql`select size from ${ownTags}
    where exists (${newestOfTag} offset greatest(${p.first}::int - 1, 0)) limit 1`;
  return sql`select post_id as id, sort_date
    from ${ownTags} cross join lateral (${newestOfTag} limit ${MAX_CANDIDATES}) newest
    where own.size <= coalesce((${enough}), own.size)
    union (select id, sort_date from ${posts}
      where ${isPublishedPost} and id <> wanted.own_id and ${primaryLanguageOf(p.siteLanguage)} = wanted.language
      order by sort_date desc, id desc limit ${p.first}::int)`;
}

/** Selects `post_id` and `related_id`, and the columns of `BEST_FIRST`. */
function ranked(p: Params<Values>): SQL {
  const size = sql`wanted.sizes[array_position(wanted.tag_ids, tag_id)]`;
  return sql`select wanted.id as post_id, best.* from (${wanted(p)} offset 0) wanted cross join lateral (
    select candidate.id as related_id, sort_date as related_date, common.*
    from (${candidates(p)}) candidate cross join lateral (
      select min(${size}) as rarest, sum(1e15::int8 / ${size}) as weight
      from ${tagListings} where post_id = candidate.id) common
    order by ${BEST_FIRST} limit ${p.first}::int) best`;
}

const related = prepare(
  (p: Params<Values>) => sql<PostRow & { key: number }>`
  select ranked.post_id as key, post.* from (${ranked(p)}) ranked cross join lateral (
    ${query
      .select(postColumns)
      .from(posts)
      .where(sql`${posts.id} = ranked.related_id`)
      .getSQL()} offset 0) post
  order by ${BEST_FIRST}`,
);

export class RelatedRepository {
  constructor(private readonly runner: SqlRunner) {}

  /**
   * For each post, the `first` best of the other published posts in its language: by the rarest tag
   * in common, then by the other tags in common, and then by date.
   */
  async of(values: Values): Promise<Post[][]> {
    const byPost = groupBy(await this.runner.run(related(values)), ({ key }) => key);
    return values.ids.map((id) => byPost.get(id)?.map(toPost) ?? []);
  }
}
