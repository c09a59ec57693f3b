import { ExplainedError } from '../../../domain/errors.ts';
import { BLOG_LOADED } from '../../../domain/event.ts';
import { EventRepository } from '../../events/event-repository.ts';
import type { Database } from '../database.ts';
import { sql } from '../drizzle.ts';
import { lockMigrations, migrate } from '../migrate.ts';
import type { SqlRunner } from '../sql-runner.ts';
import type { BackupFile } from './backup-file.ts';
import { loadTables } from './load-tables.ts';
import { readTables, type Table, tableList } from './table-catalog.ts';

/**
 * Loads a backup into a database with no content, in one transaction. The tables are first migrated
 * to the backup's release, then filled, and then migrated the rest of the way.
 */
export function restore(database: Database, backup: BackupFile): Promise<void> {
  const { migrations } = backup.manifest;
  return database.transaction('write', async (runner) => {
    const events = new EventRepository(runner);
    const applied = await lockMigrations(runner);
    const present = applied > 0 ? await readTables(runner) : [];
    const content = present.filter((table) => table.isContent);
    await requireEmpty(runner, content);

    // A migration cannot be undone, so tables that are newer than the backup are recreated.
    const recreatesTables = applied > migrations;
    const lastEvent = recreatesTables ? (await events.head()).latest : 0;
    if (recreatesTables)
      await runner.run(sql`drop table ${tableList(present)}, inkgraph_migrations`);

    await migrate(runner, migrations);
    await loadTables(runner, backup);
    await migrate(runner);

    // A server that is running on this database expects the next event number.
    if (recreatesTables) await events.continueAfter(lastEvent);
    await events.append([BLOG_LOADED]);
  });
}

/** Locks the tables so that they stay empty until the commit. Reads continue, and writes wait. */
async function requireEmpty(runner: SqlRunner, tables: readonly Table[]): Promise<void> {
  // Also check before locking, so that a restore into the wrong database blocks nobody.
  await throwIfAnyRows(runner, tables);
  if (tables.length > 0) await runner.run(sql`lock table ${tableList(tables)} in exclusive mode`);
  await throwIfAnyRows(runner, tables);
}

async function throwIfAnyRows(runner: SqlRunner, tables: readonly Table[]): Promise<void> {
  // The message names the first table with rows, so those that users know come first.
  const known = tables.filter(({ name }) => name === 'posts' || name === 'authors');
  for (const table of new Set([...known, ...tables])) {
    if (await runner.first(sql`select 1 from ${tableList([table])} limit 1`)) {
      throw new ExplainedError(
        `The database is not empty (it has ${table.name}), so restore into a new DATA_DIR or an empty database.`,
      );
    }
  }
}
