import { isDeepStrictEqual } from 'node:util';
import { sql } from 'drizzle-orm';
import { ExplainedError } from '../../domain/errors.ts';
import { EventRepository } from '../../events/event-repository.ts';
import { DatabaseError } from '../database-errors.ts';
import type { Database } from '../database.ts';
import { lockMigrations, migrate } from '../migrate.ts';
import type { Session } from '../session.ts';
import type { BackupFile } from './backup-file.ts';
import type { SavedTable } from './backup-format.ts';
import { isContent, nameList, readTables, type Table, tableList } from './table-catalog.ts';

/**
 * Loads a backup into a database that holds no content, in one transaction. The rows go into tables
 * as their own release made them, and the later migrations then treat them like any other blog's.
 */
export function restore(database: Database, backup: BackupFile): Promise<void> {
  const { migrations, tables: saved } = backup.manifest;
  return database.transaction('write', async (session) => {
    const events = new EventRepository(session);
    const applied = await lockMigrations(session);
    const present = applied > 0 ? await readTables(session) : [];
    await requireEmpty(session, present.filter(isContent));

    // A migration cannot be undone, so tables that are newer than the backup are made anew.
    const startsOver = applied > migrations;
    const lastEvent = startsOver ? (await events.head()).latest : 0;
    if (startsOver) await session.run(sql`drop table ${tableList(present)}, inkgraph_migrations`);

    await migrate(session, migrations);
    const tables = await readTables(session);
    for (const each of saved) await load(session, backup, each, tables);
    await migrate(session);

    // A server that is running on this database waits for the next number.
    if (startsOver) await events.continueAfter(lastEvent);
    await events.append([{ type: 'blog.loaded' }]);
  });
}

/** The tables stay empty until the commit: reads go on, and writes wait. */
async function requireEmpty(session: Session, tables: readonly Table[]): Promise<void> {
  // Once before the lock too, so that a restore into the wrong database holds nobody up.
  await refuseRows(session, tables);
  if (tables.length > 0) await session.run(sql`lock table ${tableList(tables)} in exclusive mode`);
  await refuseRows(session, tables);
}

async function refuseRows(session: Session, tables: readonly Table[]): Promise<void> {
  for (const table of tables) {
    if (await session.first(sql`select 1 from ${tableList([table])} limit 1`)) {
      throw new ExplainedError(
        `The database is not empty (it has ${table.name}), so restore into a new DATA_DIR or an empty database.`,
      );
    }
  }
}

/** The file's names only pick a table out. The names in the SQL are the database's own. */
async function load(
  session: Session,
  backup: BackupFile,
  saved: SavedTable,
  tables: readonly Table[],
): Promise<void> {
  const misfit = (reason: string) =>
    new ExplainedError(
      `${backup.path} does not fit Inkgraph's tables (${reason}), so it or its database was changed by hand.`,
    );
  const table = tables.find(({ name }) => name === saved.name);
  if (!table) throw misfit('it has a table that no migration makes');
  if (!isDeepStrictEqual(table.columns, saved.columns)) {
    throw misfit(`it has other columns in ${table.name}`);
  }

  const name = tableList([table]);
  try {
    // One statement, whose foreign keys are checked at its end: a reply may come before its parent.
    await session.copyIn(sql`${name} (${nameList(table.columns)})`, backup.rowsOf(saved));
  } catch (error) {
    const isBadRow = error instanceof DatabaseError && /^2[23]/.test(error.code);
    throw isBadRow ? misfit(`a row of ${table.name} breaks a rule`) : error;
  }
  for (const [column, sequence] of Object.entries(table.sequences)) {
    const id = saved.lastIds[column];
    if (id) await session.run(sql`select setval(${sequence}::text, ${id})`);
  }
  // The next table's foreign keys, and the first requests, are planned from these statistics.
  await session.run(sql`analyze ${name}`);
}
