import { isDeepStrictEqual } from 'node:util';
import { ExplainedError } from '../../../domain/errors.ts';
import { DatabaseError } from '../database-errors.ts';
import { sql } from '../drizzle.ts';
import type { SqlRunner } from '../sql-runner.ts';
import type { BackupFile } from './backup-file.ts';
import type { SavedTable } from './backup-format.ts';
import { countRows, nameList, readTables, type Table, tableList } from './table-catalog.ts';

/** SQLSTATEs: a bad value, a broken constraint, a value too large to index, a bad `tsvector`. */
const BAD_ROW = /^(?:22|23|54|42601)/;

/** The last id that a sequence generated. */
interface LastId {
  readonly sequence: string;
  readonly id: number;
}

/**
 * Fills empty tables that have the schema of the backup's release. Call it in a transaction. Throws
 * an `ExplainedError` if the backup does not match the tables.
 */
export async function loadTables(runner: SqlRunner, backup: BackupFile): Promise<void> {
  const tables = await readTables(runner);
  const lastIds: LastId[] = [];
  for (const saved of backup.manifest.tables) {
    // A name from the file is only looked up. The names in the SQL come from the database.
    const table = tables.find(({ name }) => name === saved.name);
    if (!table) throw mismatchError(backup, 'it has a table that no migration makes');
    lastIds.push(...(await loadTable(runner, backup, saved, table)));
  }
  for (const table of tables) {
    const copies = backup.manifest.tables.filter(({ name }) => name === table.name).length;
    const expected = table.isContent ? 1 : 0;
    if (copies < expected) throw mismatchError(backup, `it lacks the table ${table.name}`);
    if (copies > expected) throw mismatchError(backup, `it has an extra table ${table.name}`);
  }
  // Triggers fill the derived tables. Later migrations and the first requests need them complete.
  await runner.run(sql`set constraints all immediate`);
  await runner.run(sql`analyze ${tableList(tables.filter((table) => !table.isContent))}`);
  // A rollback does not undo `setval`, so this comes after every check.
  for (const { sequence, id } of lastIds) {
    await runner.run(sql`select setval(${sequence}::text, ${id})`);
  }
}

/** Loads one table's rows, and returns the values that its sequences must be set to. */
async function loadTable(
  runner: SqlRunner,
  backup: BackupFile,
  saved: SavedTable,
  table: Table,
): Promise<LastId[]> {
  if (!isDeepStrictEqual(table.columns, saved.columns)) {
    throw mismatchError(backup, `it has other columns in ${table.name}`);
  }
  const name = tableList([table]);
  try {
    // A single COPY checks its foreign keys at its end, so a reply may come before its parent.
    await runner.copyIn(sql`${name} (${nameList(table.columns)})`, backup.rowsOf(saved));
  } catch (error) {
    const isBadRow = error instanceof DatabaseError && BAD_ROW.test(error.code);
    throw isBadRow ? mismatchError(backup, `a row of ${table.name} breaks a rule`) : error;
  }
  if ((await countRows(runner, table)) !== saved.rows) {
    throw mismatchError(backup, `it has more or fewer rows of ${table.name} than it says`);
  }
  // The next table's foreign keys, and the first requests, are planned from these statistics.
  await runner.run(sql`analyze ${name}`);

  const lastIds: LastId[] = [];
  for (const [column, sequence] of Object.entries(table.sequences)) {
    const { highest, limit } = await runner.one(sql<{ highest: number | null; limit: number }>`
      select (select max(${nameList([column])}) from ${name})::float8 as highest,
        seqmax::float8 as "limit"
      from pg_sequence where seqrelid = ${sequence}::text::regclass`);
    // A row may have a higher id than its sequence, if the id was assigned by hand.
    const id = Math.max(saved.lastIds[column] ?? 0, highest ?? 0);
    if (id > limit) throw mismatchError(backup, `its last id of ${table.name} is too high`);
    if (id > 0) lastIds.push({ sequence, id });
  }
  return lastIds;
}

function mismatchError(backup: BackupFile, reason: string): ExplainedError {
  return new ExplainedError(
    `${backup.path} does not fit Inkgraph's tables (${reason}), so it or its database was changed by hand.`,
  );
}
