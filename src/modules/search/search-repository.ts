import { type SQL, sql } from 'drizzle-orm';
import type { SearchQuery } from '../../content/search/search-query.ts';
import type { List } from '../../domain/paging.ts';
import { cachedStatement, KeysetList } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, placeholders, prepare } from '../../platform/db/statement.ts';
import { shapeOfSharedFilter } from '../posts/post-filter-rows.ts';
import { isPublished, postColumns, type PostRow, toPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { Post } from '../posts/post.ts';
import {
  allHits,
  allMatches,
  matchesAmongNewest,
  rankedHits,
  type SearchValues,
  withPosts,
} from './match-rows.ts';
import type { SearchFilter } from './search-filter.ts';
import { passages } from './search-tables.ts';
import { toTsQueries, type TsQueries } from './tsquery.ts';

/** A query is common if it matches a quarter of the newest hundred posts. */
const SAMPLE_SIZE = 100;
const MIN_COMMON_MATCHES = 25;

const HITS = { all: allHits, ranked: rankedHits };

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

export class SearchRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** The languages that published posts name as their own. */
  async customLanguages(): Promise<string[]> {
    return (await this.runner.run(customLanguages({}))).map(({ language }) => language);
  }

  /** Published posts and pages, best match first. */
  list(query: SearchQuery, filter: SearchFilter, siteLanguage: string): List<Post> {
    const values = { ...toTsQueries(query), ...filter, siteLanguage };
    const all = this.#list('all', values);
    return {
      counts: (owners) => all.counts(owners),
      // The ranked matches are the start of the whole list. For a common word they are far quicker
      // to find, and the whole list is needed only past their end.
      pages: async (owners, request) => {
        if (await this.#isCommon(values)) {
          const pages = await this.#list('ranked', values).pages(owners, request);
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

  async #isCommon(values: SearchValues): Promise<boolean> {
    const sample = cachedStatement<{ count: number }>(`search sample ${shapeOf(values)}`, () => {
      const matches = matchesAmongNewest(placeholders<SearchValues>(), values, SAMPLE_SIZE);
      return sql`select count(*)::int as count from (${matches}) matches`;
    });
    return (await this.runner.one(sample.bind(values))).count >= MIN_COMMON_MATCHES;
  }

  #list(which: keyof typeof HITS, values: SearchValues): List<Post> {
    return new KeysetList<PostRow & { score: number }, Post, SearchValues>(this.runner, {
      shape: `search ${which} ${shapeOf(values)}`,
      build: (p) => ({
        columns: { ...postColumns, score: sql`hits.score` },
        from: withPosts(p, values, HITS[which](p, values)),
        countFrom: sql`(${allMatches(p, values)}) matches`,
        where: undefined,
        key: sql`hits.score`,
        id: sql`hits.id`,
        descending: true,
      }),
      values,
      toNode: toPost,
      positionOf: (row) => ({ key: row.score, id: row.id }),
    });
  }
}
