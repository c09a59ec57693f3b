import { isDeepStrictEqual } from 'node:util';
import { sql } from 'drizzle-orm';
import { ExplainedError } from '../../../domain/errors.ts';
import { DatabaseError } from '../database-errors.ts';
import type { SqlRunner } from '../sql-runner.ts';
import type { BackupFile } from './backup-file.ts';
import type { SavedTable } from './backup-format.ts';
import {
  countRows,
  isContent,
  nameList,
  readTables,
  type Table,
  tableList,
} from './table-catalog.ts';

/** SQLSTATEs: a bad value, a broken constraint, a value too large to index, a bad `tsvector`. */
const BAD_ROW = /^(?:22|23|54|42601)/;

/** The last id that a sequence gave out. */
interface LastId {
  readonly sequence: string;
  readonly id: number;
}

/**
 * Fills empty tables, which are as the backup's release made them. Call it in a transaction. Throws
 * an `ExplainedError` if the backup does not fit them.
 */
export async function loadTables(runner: SqlRunner, backup: BackupFile): Promise<void> {
  const tables = await readTables(runner);
  const lastIds: LastId[] = [];
  for (const saved of backup.manifest.tables) {
    // The file's names only pick a table out. The names in the SQL are the database's own.
    const table = tables.find(({ name }) => name === saved.name);
    if (!table) throw misfit(backup, 'it has a table that no migration makes');
    await loadRows(runner, backup, saved, table);
    lastIds.push(...(await lastIdsOf(runner, backup, saved, table)));
  }
  for (const table of tables) {
    const copies = backup.manifest.tables.filter(({ name }) => name === table.name).length;
    const expected = isContent(table) ? 1 : 0;
    if (copies < expected) throw misfit(backup, `it lacks the table ${table.name}`);
    if (copies > expected) throw misfit(backup, `it has an extra table ${table.name}`);
  }
  // A rollback does not undo `setval`, so this comes after every check.
  for (const { sequence, id } of lastIds) {
    await runner.run(sql`select setval(${sequence}::text, ${id})`);
  }
}

async function loadRows(
  runner: SqlRunner,
  backup: BackupFile,
  saved: SavedTable,
  table: Table,
): Promise<void> {
  if (!isDeepStrictEqual(table.columns, saved.columns)) {
    throw misfit(backup, `it has other columns in ${table.name}`);
  }
  const name = tableList([table]);
  try {
    // One statement, whose foreign keys are checked at its end: a reply may come before its parent.
    await runner.copyIn(sql`${name} (${nameList(table.columns)})`, backup.rowsOf(saved));
  } catch (error) {
    const isBadRow = error instanceof DatabaseError && BAD_ROW.test(error.code);
    throw isBadRow ? misfit(backup, `a row of ${table.name} breaks a rule`) : error;
  }
  if ((await countRows(runner, table)) !== saved.rows) {
    throw misfit(backup, `it has more or fewer rows of ${table.name} than it says`);
  }
  // The next table's foreign keys, and the first requests, are planned from these statistics.
  await runner.run(sql`analyze ${name}`);
}

/** Never below an id that a row has, which may have been given to it by hand. */
async function lastIdsOf(
  runner: SqlRunner,
  backup: BackupFile,
  saved: SavedTable,
  table: Table,
): Promise<LastId[]> {
  const lastIds: LastId[] = [];
  for (const [column, sequence] of Object.entries(table.sequences)) {
    const { highest, limit } = await runner.one(sql<{ highest: number | null; limit: number }>`
      select (select max(${nameList([column])}) from ${tableList([table])})::float8 as highest,
        seqmax::float8 as "limit"
      from pg_sequence where seqrelid = ${sequence}::text::regclass`);
    const id = Math.max(saved.lastIds[column] ?? 0, highest ?? 0);
    if (id > limit) throw misfit(backup, `its last id of ${table.name} is too high`);
    if (id > 0) lastIds.push({ sequence, id });
  }
  return lastIds;
}

function misfit(backup: BackupFile, reason: string): ExplainedError {
  return new ExplainedError(
    `${backup.path} does not fit Inkgraph's tables (${reason}), so it or its database was changed by hand.`,
  );
}
