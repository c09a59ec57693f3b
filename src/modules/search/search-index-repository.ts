import type { Passage } from '../../content/search/passages.ts';
import { insertRows } from '../../platform/db/bulk-inserter.ts';
import { and, gte, lt, type SQL, sql } from '../../platform/db/drizzle.ts';
import { isAnyOf, type Params, prepare, query, Statement } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import { posts } from '../posts/post-tables.ts';
import { postTags, tags } from '../tags/tag-tables.ts';
import { bodyRows, headRows, type PassageRow, type PostHead } from './passage-rows.ts';
import { passages } from './search-tables.ts';

const HEADS_PER_BATCH = 500;

const headsOf = prepare(
  (p: Params<{ ids: readonly number[]; siteLanguage: string }>) => sql<PostHead>`
  select id, title, custom_excerpt, coalesce(custom_language, ${p.siteLanguage}) as language,
    to_json(array(select name from ${postTags} join ${tags} on ${tags.id} = tag_id
      where post_id = ${posts.id} order by position)) as tag_names
  from ${posts} where ${isAnyOf(posts.id, p.ids)}`,
);

/** Writes the search index. The caller must have locked the posts' bodies. */
export class SearchIndexRepository {
  /** Indexes the posts' titles, excerpts and tags as they now are. */
  async refreshHeads(
    tx: Transaction,
    postIds: readonly number[],
    siteLanguage: string,
  ): Promise<void> {
    for await (const ids of inBatches(postIds, HEADS_PER_BATCH)) {
      const rows = (await tx.run(headsOf({ ids, siteLanguage }))).flatMap(headRows);
      await replace(tx, and(isAnyOf(passages.postId, ids), lt(passages.position, 0)), rows);
    }
  }

  async setBodies(
    tx: Transaction,
    bodies: readonly { id: number; passages: readonly Passage[] }[],
  ): Promise<void> {
    const ids = bodies.map(({ id }) => id);
    const rows = bodies.flatMap((body) => bodyRows(body.id, body.passages));
    await replace(tx, and(isAnyOf(passages.postId, ids), gte(passages.position, 0)), rows);
  }
}

async function replace(tx: Transaction, isOld: SQL | undefined, rows: PassageRow[]): Promise<void> {
  await Promise.all([
    tx.run(query.delete(passages).where(isOld)),
    tx.run(Statement.of(insertRows(passages, rows), true)),
  ]);
}
