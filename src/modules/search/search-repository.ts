import { and, eq, type SQL, sql } from 'drizzle-orm';
import type { Passage } from '../../content/search/passages.ts';
import type { SearchQuery } from '../../content/search/search-query.ts';
import type { List } from '../../domain/paging.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { isPublished, postColumns, type PostRow, toPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { Post } from '../posts/post.ts';
import { passages } from './search-tables.ts';

type Clauses = Pick<SearchQuery, 'required' | 'excluded'>;
type IndexedText = { inTitle: boolean; parts: readonly Passage[] };

/**
 * Selects the posts that match every required clause in some passage, and no excluded clause in
 * any. It reads only the index and the vectors, and never a body.
 *
 * A match in the title outweighs any number in the body. The score is an integer that depends only
 * on the post, so a cursor stays valid while other posts are added and removed.
 */
const hits = (p: Params<Clauses>) => sql`
  select post_id, (1000000 * sum(in_title::int) + 999999 * avg(rank))::int as score
  from (
    select post_id, bool_or(in_title) as in_title, max(rank) as rank
    from unnest(${p.required}::tsquery[]) with ordinality clauses (clause, place)
    cross join lateral (
      select post_id, in_title, ts_rank(vector, clause, 32) as rank
      from ${passages} where vector @@ clause offset 0
    ) found
    group by post_id, place
  ) matches
  where post_id not in (
    select post_id from unnest(${p.excluded}::tsquery[]) clause
    cross join lateral (select post_id from ${passages} where vector @@ clause offset 0) found
  )
  group by post_id having count(*) = cardinality(${p.required}::tsquery[])`;

const withPosts = (rows: SQL) => sql`(${rows}) hits join ${posts} on ${posts.id} = hits.post_id`;

// Picks the body's passage that matches the most clauses, or the title if only the title matches.
const bestPassages = prepare(
  (p: Params<{ required: readonly string[]; postIds: readonly number[] }>) => sql<{
    postId: number;
    text: string;
  }>`
  select wanted.id as post_id, best.text from unnest(${p.postIds}::int[]) wanted (id)
  cross join lateral (
    select text from ${passages},
      lateral (select count(*) from unnest(${p.required}::tsquery[]) clause where vector @@ clause) matched
    where post_id = wanted.id
    order by matched.count = 0, in_title, matched.count desc, position limit 1
  ) best`,
);

// A title's positions are negative, so that it can be replaced without renumbering the body's.
const insert = prepare(
  (p: Params<Record<'postId' | 'start' | 'inTitle' | 'texts' | 'vectors', unknown>>) => sql`
  insert into ${passages} (post_id, position, in_title, text, vector)
  select ${p.postId}, ${p.start}::int + place - 1, ${p.inTitle}, text, vector::tsvector
  from unnest(${p.texts}::text[], ${p.vectors}::text[])
    with ordinality list (text, vector, place)`,
);

export class SearchRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Published posts and pages, best match first. */
  list({ required, excluded }: SearchQuery): List<Post> {
    return new KeysetList<PostRow & { score: number }, Post, Clauses>(this.runner, {
      shape: 'search',
      build: (p) => ({
        columns: { ...postColumns, score: sql`hits.score` },
        // Sort before the join, so that the join stops at a full page. A count needs no ranks.
        from: withPosts(sql`${hits(p)} order by score desc, post_id desc`),
        countFrom: withPosts(hits(p)),
        where: isPublished,
        key: sql`hits.score`,
        id: sql`hits.post_id`,
        descending: true,
      }),
      values: { required, excluded },
      toNode: toPost,
      positionOf: (row) => ({ key: row.score, id: row.id }),
    });
  }

  /** Returns the text from which to make each post's snippet. */
  async bestPassages({ required }: Clauses, ids: readonly number[]): Promise<Map<number, string>> {
    const rows = await this.runner.run(bestPassages({ required, postIds: ids }));
    return new Map(rows.map((row) => [row.postId, row.text]));
  }

  /** Replaces the passages of the post's title, or those of its body. */
  async index(tx: Transaction, postId: number, { inTitle, parts }: IndexedText): Promise<void> {
    const isOld = and(eq(passages.postId, postId), eq(passages.inTitle, inTitle));
    await tx.run(query.delete(passages).where(isOld));
    const texts = parts.map((passage) => passage.text);
    const vectors = parts.map((passage) => passage.vector);
    await tx.run(insert({ postId, inTitle, start: inTitle ? -parts.length : 0, texts, vectors }));
  }
}
