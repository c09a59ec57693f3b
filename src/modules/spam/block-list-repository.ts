import { insertRows } from '../../platform/db/bulk-inserter.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { blockListEntries } from './spam-tables.ts';

export class BlockListRepository {
  constructor(private readonly runner: SqlRunner) {}

  async entries(runner = this.runner): Promise<string[]> {
    const all = query.select().from(blockListEntries).orderBy(blockListEntries.place);
    return (await runner.run(all)).map(({ entry }) => entry);
  }

  /** Serializes the transactions that replace the list, and returns it. */
  async lock(tx: Transaction): Promise<string[]> {
    await tx.lock('block list');
    return this.entries(tx);
  }

  async replace(tx: Transaction, entries: readonly string[]): Promise<void> {
    const rows = entries.map((entry, place) => ({ place, entry }));
    await tx.run(query.delete(blockListEntries));
    await tx.run(insertRows(blockListEntries, rows));
  }
}
