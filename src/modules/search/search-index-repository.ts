import { and, gte, lt, type SQL } from 'drizzle-orm';
import type { Passage } from '../../content/search/passages.ts';
import type { Stemmer } from '../../content/search/stemmer.ts';
import { insertRows } from '../../platform/db/bulk-inserter.ts';
import { isAnyOf, query, Statement } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { bodyRows, headRows, type PassageRow, type PostHead } from './passage-rows.ts';
import { passages } from './search-tables.ts';

/** Writes the search index. The caller must have locked the posts' bodies. */
export class SearchIndexRepository {
  constructor(private readonly stemmer: Stemmer) {}

  /** Replaces what is indexed of the posts' titles, excerpts and tags. */
  async setHeads(tx: Transaction, heads: readonly PostHead[]): Promise<void> {
    const ids = heads.map(({ id }) => id);
    const rows = heads.flatMap((head) => headRows(head, this.stemmer));
    await replace(tx, and(isAnyOf(passages.postId, ids), lt(passages.position, 0)), rows);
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
