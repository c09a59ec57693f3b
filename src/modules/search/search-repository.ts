import type { SearchQuery } from '../../content/search/search-query.ts';
import type { List } from '../../domain/paging.ts';
import { type SQL, sql } from '../../platform/db/drizzle.ts';
import { cachedStatement } from '../../platform/db/cached-statement.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, placeholders, prepare } from '../../platform/db/statement.ts';
import { shapeOfSharedFilter } from '../posts/post-filter-rows.ts';
import { isPublished, postColumns, type PostRow, toPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { Post } from '../posts/post.ts';
import { type Extent, hits } from './hit-rows.ts';
import { type PlannedSearch, sampleOf, type SearchValues, wholeGroup } from './match-rows.ts';
import type { SearchFilter } from './search-filter.ts';
import {
  GROUPS,
  planSearch,
  rankedMatchesOf,
  type Sample,
  type SearchPlan,
} from './search-plan.ts';
import { passages } from './search-tables.ts';
import { toTsQueries, type TsQueries } from './tsquery.ts';

// Picks the body's passage that matches the most clauses, or a part of the head if only that matches.
const bestPassages = prepare(
  (p: Params<TsQueries & { postIds: readonly number[] }>) => sql<{ postId: number; text: string }>`
  select wanted.id as post_id, best.text from unnest(${p.postIds}::int[]) wanted (id)
  cross join lateral (
    select text from ${passages}, lateral (
      select count(*) from unnest(${p.stemmed}::tsquery[], ${p.prefixed}::tsquery[]) clauses (stemmed, prefixed)
      where vector @@ case when position < 0 then prefixed else stemmed end
    ) matched
    where post_id = wanted.id
    order by matched.count = 0, position < 0, matched.count desc, position limit 1
  ) best`,
);

// Steps through the index from one language to the next, instead of reading every post.
const nextLanguage = (after: SQL) => sql`(select ${posts.customLanguage} from ${posts}
  where ${posts.customLanguage} > ${after} and ${isPublished} order by 1 limit 1)`;
const customLanguages = prepare(
  () => sql<{ language: string }>`
  with recursive found (language) as (
    select ${nextLanguage(sql`''`)}
    union all select ${nextLanguage(sql`found.language`)} from found where language is not null
  ) select language from found where language is not null`,
);

const shapeOf = (filter: SearchFilter) => `${!filter.kind} ${shapeOfSharedFilter(filter)}`;

/**
 * Each of these is a start of the whole list, and quicker to find than the next. The next is needed
 * only for a page that reaches its end.
 */
const shorterExtents = ({ scanned }: SearchPlan): Extent[] =>
  GROUPS.flatMap((lastGroup) => [
    ...(scanned.includes(lastGroup) ? [{ lastGroup, onlyRanked: true }] : []),
    ...(lastGroup === 'matches' ? [] : [{ lastGroup, onlyRanked: false }]),
  ]);

export class SearchRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** The languages that published posts name as their own. */
  async customLanguages(): Promise<string[]> {
    return (await this.runner.run(customLanguages({}))).map(({ language }) => language);
  }

  /** Published posts and pages, best match first. */
  async list(query: SearchQuery, filter: SearchFilter, siteLanguage: string): Promise<List<Post>> {
    const queries = toTsQueries(query);
    const rankedMatches = rankedMatchesOf(queries);
    const search = await this.#plan({ ...queries, ...filter, siteLanguage, rankedMatches });
    const all = this.#list(search, { lastGroup: 'matches', onlyRanked: false });
    return {
      counts: (owners) => all.counts(owners),
      pages: async (owners, request) => {
        for (const extent of shorterExtents(search)) {
          const pages = await this.#list(search, extent).pages(owners, request);
          if (pages.every((page) => page.hasNextPage)) return pages;
        }
        return all.pages(owners, request);
      },
    };
  }

  /** Returns the text from which to make each post's snippet. */
  async bestPassages(query: SearchQuery, postIds: readonly number[]): Promise<Map<number, string>> {
    const rows = await this.runner.run(bestPassages({ ...toTsQueries(query), postIds }));
    return new Map(rows.map((row) => [row.postId, row.text]));
  }

  async #plan(values: SearchValues): Promise<PlannedSearch> {
    const sample = cachedStatement<Sample>(`search sample ${shapeOf(values)}`, () =>
      sampleOf(placeholders<SearchValues>(), values),
    );
    return { ...values, ...planSearch(values, await this.runner.one(sample.bind(values))) };
  }

  #list(search: PlannedSearch, extent: Extent): List<Post> {
    return new KeysetList<PostRow & { score: number }, Post, PlannedSearch>(this.runner, {
      shape: `search ${extent.lastGroup} ${extent.onlyRanked} ${shapeOf(search)}`,
      build: (p) => ({
        columns: { ...postColumns, score: sql`hits.score` },
        // The hits are sorted before the join, so that the join stops at a full page.
        from: sql`(${hits(p, search, extent)} order by score desc, id desc offset 0) hits
          join ${posts} on ${posts.id} = hits.id`,
        countFrom: sql`(${wholeGroup(p, search, 'matches')}) matches`,
        where: undefined,
        key: sql`hits.score`,
        id: sql`hits.id`,
        descending: true,
      }),
      values: search,
      toNode: toPost,
      positionOf: (row) => ({ key: row.score, id: row.id }),
    });
  }
}
