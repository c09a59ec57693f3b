// A hit is a match with a `score`, which orders the results. In each group the newest posts are
// ranked, and the others follow by date.
import { type SQL, sql } from '../../platform/db/drizzle.ts';
import type { Params } from '../../platform/db/statement.ts';
import {
  NEWEST_FIRST,
  newestOfGroup,
  type PlannedSearch,
  rankedIn,
  wholeGroup,
} from './match-rows.ts';
import type { SearchFilter } from './search-filter.ts';
import { type Group, GROUPS } from './search-plan.ts';
import { passages } from './search-tables.ts';

type P = Params<PlannedSearch>;

/** The results from the first one to the end of `lastGroup`, or to the end of its ranked posts. */
export interface Extent {
  readonly lastGroup: Group;
  readonly onlyRanked: boolean;
}

/** Above any date in milliseconds. Every score is still a whole number that a `float8` holds. */
const RANKED_BONUS = sql`1e15::float8`;
const GROUP_BONUS = { exactTitles: sql`4e15`, otherTitles: sql`2e15`, matches: sql`0` };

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

const rankOf = (p: P, id: SQL) => sql`(
  select ${RANKED_BONUS} + max(${textScore(p)}) + 1e7::float8 * sum(
    case when position < 0 and vector @@ ${p.anyPrefixed}::tsquery then ${headPoints(p)} else 0 end)
  from ${passages} where post_id = ${id})`;

const scored = (p: P, group: Group, members: SQL) => sql`
  select id, ${GROUP_BONUS[group]} + case when row_number() over (${NEWEST_FIRST}) <= ${rankedIn(p, group)}
    then ${rankOf(p, sql`members.id`)} else round(1000 * date_part('epoch', sort_date)) end as score
  from (${members}) members`;

/** Selects `id` and `score`. A post that is in two groups gets its score from the first. */
export function hits(p: P, filter: SearchFilter, { lastGroup, onlyRanked }: Extent): SQL {
  const groups = GROUPS.slice(0, GROUPS.indexOf(lastGroup) + 1).map((group) => {
    const members = group === lastGroup && onlyRanked ? newestOfGroup : wholeGroup;
    return scored(p, group, members(p, filter, group));
  });
  return sql`select id, max(score) as score from (${sql.join(groups, sql` union all `)}) found group by id`;
}
