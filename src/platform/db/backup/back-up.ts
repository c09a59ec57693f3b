import { ExplainedError } from '../../../domain/errors.ts';
import { packageVersion } from '../../system/package-files.ts';
import type { Database } from '../database.ts';
import { sql } from '../drizzle.ts';
import { countApplied } from '../migrate.ts';
import type { SqlRunner } from '../sql-runner.ts';
import type { Manifest, SavedTable } from './backup-format.ts';
import { countRows, nameList, readTables, type Table, tableList } from './table-catalog.ts';
import { type AddRows, type BeforeWrite, writeBackupFile } from './write-backup-file.ts';

/** Writes a consistent snapshot of the blog to `path`, without blocking writes or migrating. */
export function backUp(
  database: Database,
  path: string,
  beforeWrite?: BeforeWrite,
): Promise<Manifest> {
  return writeBackupFile(
    path,
    (addRows) => database.transaction('snapshot', (runner) => saveTables(runner, addRows)),
    beforeWrite,
  );
}

async function saveTables(runner: SqlRunner, addRows: AddRows): Promise<Manifest> {
  const createdAt = new Date().toISOString();
  const migrations = await countApplied(runner);
  if (migrations === 0) {
    throw new ExplainedError(
      'The database holds no blog to back up: check DATABASE_URL or DATA_DIR.',
    );
  }
  const content = (await readTables(runner)).filter((table) => table.isContent);
  // This lock blocks no write. It makes a migration wait, because a table that a migration rewrites
  // looks empty to an earlier snapshot.
  await runner.run(sql`lock table ${tableList(content)} in access share mode`);

  const tables: SavedTable[] = [];
  for (const table of content) tables.push(await saveTable(runner, table, addRows));
  return { release: packageVersion(), createdAt, migrations, tables };
}

async function saveTable(runner: SqlRunner, table: Table, addRows: AddRows): Promise<SavedTable> {
  const name = tableList([table]);
  const bytes = await addRows(runner.copyOut(sql`${name} (${nameList(table.columns)})`), table);
  const rows = await countRows(runner, table);
  const lastIds: SavedTable['lastIds'] = {};
  for (const [column, sequence] of Object.entries(table.sequences)) {
    const { id } = await runner.one(
      sql<{ id: number | null }>`select pg_sequence_last_value(${sequence}::text)::float8 as id`,
    );
    if (id !== null) lastIds[column] = id;
  }
  return { name: table.name, columns: [...table.columns], lastIds, rows, bytes };
}
