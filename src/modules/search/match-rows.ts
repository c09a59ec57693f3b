// A post matches if each required clause is in some passage, and no excluded clause is in any. None
// of this SQL reads a body. "offset 0" keeps the planner from flattening a subquery into a scan.
import { and, eq, type SQL, sql } from 'drizzle-orm';
import { LIMITS } from '../../domain/limits.ts';
import type { Params } from '../../platform/db/statement.ts';
import { matchesSharedFilter } from '../posts/post-filter-rows.ts';
import { isPublished } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { SearchFilter } from './search-filter.ts';
import { passages } from './search-tables.ts';
import type { TsQueries } from './tsquery.ts';

export type SearchValues = TsQueries & SearchFilter & { readonly siteLanguage: string };
type P = Params<SearchValues>;

const RANKED = sql.raw(String(LIMITS.rankedMatches));

function isWanted(p: P, filter: SearchFilter): SQL | undefined {
  return and(
    isPublished,
    filter.kind ? eq(posts.kind, p.kind) : undefined,
    matchesSharedFilter(filter, p),
  );
}

/** Selects `id` and `sort_date` of every match, by the index. Its time grows with their number. */
export const allMatches = (p: P, filter: SearchFilter): SQL => sql`
  select ${posts.id}, ${posts.sortDate} from (
    select post_id
    from unnest(${p.stemmed}::tsquery[], ${p.prefixed}::tsquery[])
      with ordinality clauses (stemmed, prefixed, place)
    cross join lateral (
      (select post_id from ${passages} where vector @@ stemmed offset 0)
      union all
      (select post_id from ${passages} where position < 0 and vector @@ prefixed offset 0)
    ) found
    where post_id not in (select post_id from ${passages} where vector @@ ${p.anyExcluded}::tsquery)
    group by post_id
    having bit_or(1 << place::int) = (2 << cardinality(${p.stemmed}::tsquery[])) - 2
  ) found
  join ${posts} on ${posts.id} = found.post_id
  where ${isWanted(p, filter)}`;

const hasPassage = (id: SQL, test: SQL) =>
  sql`exists (select from ${passages} where post_id = ${id} and ${test} offset 0)`;

const isExcluded = (p: P, id: SQL) =>
  sql`(${p.anyExcluded}::tsquery is not null and ${hasPassage(id, sql`vector @@ ${p.anyExcluded}::tsquery`)})`;

/** Tests one post. Usually one passage has every clause, which saves a look-up for each. */
function isMatch(p: P, id: SQL): SQL {
  const has = (prefixed: SQL, stemmed: SQL) =>
    hasPassage(id, sql`vector @@ case when position < 0 then ${prefixed} else ${stemmed} end`);
  return sql`(${has(sql`${p.everyPrefixed}::tsquery`, sql`${p.everyStemmed}::tsquery`)}
    or (cardinality(${p.stemmed}::tsquery[]) > 1 and not exists (
      select from unnest(${p.stemmed}::tsquery[], ${p.prefixed}::tsquery[]) clauses (stemmed, prefixed)
      where not ${has(sql`prefixed`, sql`stemmed`)} offset 0
    ))) and not ${isExcluded(p, id)}`;
}

/** Selects the matches among the newest `count` posts, newest first, by testing each post. */
export const matchesAmongNewest = (p: P, filter: SearchFilter, count: number | 'all'): SQL => sql`
  select id from (
    select id, sort_date from ${posts} where ${isWanted(p, filter)}
    order by sort_date desc, id desc limit ${sql.raw(String(count))} offset 0
  ) newest
  where ${isMatch(p, sql`newest.id`)}
  order by sort_date desc, id desc`;

/**
 * The points of one passage of a head. Each clause in the title counts most, and there a word as
 * spelt beats its stem, which beats a prefix. A clause in the tags or the excerpt gets one point.
 */
const headPoints = (p: P) => sql`(
  select sum(case when in_title
    then 10000 + 100 * ((vector @@ exact)::int + (vector @@ stemmed)::int) else 1 end)::int
  from unnest(${p.exact}::tsquery[], ${p.stemmed}::tsquery[], ${p.prefixed}::tsquery[])
    clauses (exact, stemmed, prefixed)
  where vector @@ prefixed)`;

/** Scores one passage below 10,000,000: every word as spelt, then in a row, then how often. */
const textScore = (p: P) => sql`
  3000000 * (vector @@ ${p.everyExact}::tsquery)::int
  + 1000000 * (vector @@ ${p.inARow}::tsquery)::int * (1 + in_title::int)
  + (999999 * ts_rank(vector, ${p.anyStemmed}::tsquery, 32))::int`;

/** Ranks a group of passages, with a whole number that is above any date in milliseconds. */
const rank = (p: P) => sql`
  1e15::float8 + max(${textScore(p)}) + 1e7::float8 * sum(
    case when position < 0 and vector @@ ${p.anyPrefixed}::tsquery then ${headPoints(p)} else 0 end)`;

const rankOf = (p: P, id: SQL) => sql`(select ${rank(p)} from ${passages} where post_id = ${id})`;

/** Selects the posts whose title has every required clause, with the rank of the title alone. */
const titleHits = (p: P) => sql`
  select post_id as id, ${rank(p)} as score from ${passages}
  where position < 0 and in_title and vector @@ ${p.everyPrefixed}::tsquery
  group by post_id`;

/**
 * Selects `id` and `score` of every match. The newest ones and those in titles have a rank, and the
 * rest have their date. The join is a full one, so that PostgreSQL finds the titles only once.
 */
export const allHits = (p: P, filter: SearchFilter): SQL => sql`
  select id, case when place <= ${RANKED} then ${rankOf(p, sql`matches.id`)}
    else coalesce(titles.score, round(1000 * date_part('epoch', sort_date))) end as score
  from (
    select id, sort_date, row_number() over (order by sort_date desc, id desc) as place
    from (${allMatches(p, filter)}) matches
  ) matches
  full join (${titleHits(p)}) titles using (id)`;

/**
 * Selects the rows of `allHits` that have a rank, without finding every match. It stops at the last
 * of the newest matches, so it is quick only if many posts match.
 */
export const rankedHits = (p: P, filter: SearchFilter): SQL => sql`
  select id, max(score) as score from (
    select id, ${rankOf(p, sql`recent.id`)} as score
    from (${matchesAmongNewest(p, filter, 'all')} limit ${RANKED}) recent
    union all
    ${titleHits(p)}
  ) found group by id`;

/**
 * Joins hits to their posts, best first, and drops the title hits that are unpublished, filtered out
 * or excluded. It sorts before the join, so that the join stops at a full page.
 */
export const withPosts = (p: P, filter: SearchFilter, hits: SQL): SQL => sql`
  (${hits} order by score desc, id desc offset 0) hits
  join ${posts} on ${posts.id} = hits.id
    and ${isWanted(p, filter)} and not ${isExcluded(p, sql`hits.id`)}`;
