// A post matches if each required clause is in some passage, and no excluded clause is in any. None
// of this SQL reads a body. "offset 0" keeps the planner from flattening a subquery into a scan.
import { LIMITS } from '../../domain/limits.ts';
import { and, eq, type SQL, sql } from '../../platform/db/drizzle.ts';
import type { Params } from '../../platform/db/statement.ts';
import { matchesSharedFilter } from '../posts/post-filter-rows.ts';
import { isPublished } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { SearchFilter } from './search-filter.ts';
import { type Group, type Sample, SAMPLE_SIZE, type SearchPlan } from './search-plan.ts';
import { passages } from './search-tables.ts';
import type { TsQueries } from './tsquery.ts';

export type SearchValues = TsQueries &
  SearchFilter & { readonly siteLanguage: string; readonly rankedMatches: number };
export type PlannedSearch = SearchValues & SearchPlan;
type P = Params<SearchValues>;

export const NEWEST_FIRST = sql`order by sort_date desc, id desc`;

/** How many of a group's newest posts are ranked. */
export const rankedIn = (p: P, group: Group): SQL =>
  group === 'matches' ? sql`${p.rankedMatches}::int` : sql.raw(String(LIMITS.rankedTitles));

function isWanted(p: P, filter: SearchFilter): SQL | undefined {
  return and(
    isPublished,
    filter.kind ? eq(posts.kind, p.kind) : undefined,
    matchesSharedFilter(filter, p),
  );
}

const newestPosts = (p: P, filter: SearchFilter) =>
  sql`select id, sort_date from ${posts} where ${isWanted(p, filter)} ${NEWEST_FIRST}`;

/** Selects one post's `vectors` and `head_vectors`, so that one read serves every clause. */
const vectorsOf = (id: SQL) => sql`
  select array_agg(vector) as vectors, array_agg(vector) filter (where position < 0) as head_vectors
  from ${passages} where post_id = ${id}`;

const clausesOf = (p: P) => sql`unnest(${p.stemmed}::tsquery[], ${p.prefixed}::tsquery[])
  with ordinality clauses (stemmed, prefixed, place)`;

/** Tests a row of `vectorsOf` for a row of `clausesOf`. */
const hasClause = sql`(stemmed @@ any(vectors) or prefixed @@ any(head_vectors)) is true`;

/** Tests a row of `vectorsOf`. Usually one passage has every clause, which is quicker to test. */
const hasEveryClause = (p: P) => sql`(${p.everyStemmed}::tsquery @@ any(vectors)
  or not exists (select from ${clausesOf(p)} where not ${hasClause} offset 0))`;

/** Tests a row of `vectorsOf`. */
const isMatch = (p: P) => sql`cardinality(${p.stemmed}::tsquery[]) > 0 and ${hasEveryClause(p)}
  and (${p.anyExcluded}::tsquery @@ any(vectors)) is not true`;

const hasPassage = (id: SQL, test: SQL) =>
  sql`exists (select from ${passages} where post_id = ${id} and ${test} offset 0)`;

const isExcluded = (p: P, id: SQL) =>
  sql`(${p.anyExcluded}::tsquery is not null and ${hasPassage(id, sql`vector @@ ${p.anyExcluded}::tsquery`)})`;

const isExactTitle = (p: P) => sql`position < 0 and in_title and vector @@ ${p.inARow}::tsquery`;

const isOtherTitle = (p: P) => sql`position < 0 and in_title
  and vector @@ ${p.everyPrefixed}::tsquery and not vector @@ ${p.inARow}::tsquery`;

/** Tests the newest posts, to learn how common the query and each of its clauses are. */
export const sampleOf = (p: P, filter: SearchFilter): SQL<Sample> => sql<Sample>`
  with sample as materialized (
    select id, ${isMatch(p)} as is_match,
      (select bit_or(1 << place::int) from ${clausesOf(p)} where ${hasClause}) as clause_bits
    from (${newestPosts(p, filter)} limit ${sql.raw(String(SAMPLE_SIZE))}) newest,
      lateral (${vectorsOf(sql`newest.id`)}) post
  )
  select count(*)::int as matches,
    count(*) filter (where ${hasPassage(sql`id`, isOtherTitle(p))})::int as other_titles,
    count(*) filter (where ${hasPassage(sql`id`, isExactTitle(p))})::int as exact_titles,
    to_json(array(
      select (select count(*) from sample where clause_bits & (1 << place::int) > 0)
      from ${clausesOf(p)} order by place
    )) as clauses
  from sample where is_match`;

/** Looks up the plan's clauses. A post that has those is tested, unless one passage has them all. */
const allMatches = (p: Params<PlannedSearch>, filter: SearchFilter): SQL => sql`
  select ${posts.id}, ${posts.sortDate} from (
    select post_id
    from unnest(${p.lookupStemmed}::tsquery[], ${p.lookupPrefixed}::tsquery[])
      with ordinality clauses (stemmed, prefixed, place)
    cross join lateral (
      (select post_id from ${passages} where vector @@ stemmed offset 0)
      union all
      (select post_id from ${passages} where position < 0 and vector @@ prefixed offset 0)
    ) found
    group by post_id
    having bit_or(1 << place::int) = (2 << cardinality(${p.lookupStemmed}::tsquery[])) - 2
    offset 0
  ) found
  join ${posts} on ${posts.id} = found.post_id
  where ${isWanted(p, filter)}
    and found.post_id not in (select post_id from ${passages} where vector @@ ${p.anyExcluded}::tsquery)
    and (cardinality(${p.lookupStemmed}::tsquery[]) = cardinality(${p.stemmed}::tsquery[])
      or found.post_id in (select post_id from ${passages} where vector @@ ${p.everyStemmed}::tsquery)
      or (select ${hasEveryClause(p)} from (${vectorsOf(sql`found.post_id`)}) post))`;

const allTitles = (p: P, filter: SearchFilter, isTitle: SQL) => sql`
  select ${posts.id}, ${posts.sortDate}
  from (select distinct post_id from ${passages} where ${isTitle} offset 0) found
  join ${posts} on ${posts.id} = found.post_id
  where ${isWanted(p, filter)} and not ${isExcluded(p, sql`found.post_id`)}`;

const TITLE_TESTS = { exactTitles: isExactTitle, otherTitles: isOtherTitle };

/** Selects `id` and `sort_date` of a whole group, by the index. Its time grows with the blog. */
export function wholeGroup(p: Params<PlannedSearch>, filter: SearchFilter, group: Group): SQL {
  return group === 'matches' ? allMatches(p, filter) : allTitles(p, filter, TITLE_TESTS[group](p));
}

/** Selects the rows of `wholeGroup` that are ranked, by a scan. It is quick only for a large group. */
export function newestOfGroup(p: P, filter: SearchFilter, group: Group): SQL {
  const id = sql`newest.id`;
  const isInGroup =
    group === 'matches'
      ? sql`(select ${isMatch(p)} from (${vectorsOf(id)}) post)`
      : sql`${hasPassage(id, TITLE_TESTS[group](p))} and not ${isExcluded(p, id)}`;
  return sql`select id, sort_date from (${newestPosts(p, filter)} offset 0) newest
    where ${isInGroup} ${NEWEST_FIRST} limit ${rankedIn(p, group)}`;
}
