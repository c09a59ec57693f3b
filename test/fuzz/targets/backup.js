import { deepStrictEqual, ok } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import postgres from 'postgres';
import { BackupFile } from '../../../dist/platform/db/backup/backup-file.js';
import { restore } from '../../../dist/platform/db/backup/restore.js';
import { Database } from '../../../dist/platform/db/database.js';
import { migrate } from '../../../dist/platform/db/migrate.js';
import { embeddedTarget } from '../../../dist/platform/db/target.js';

/** Returns the row count of each table, and the last value of each sequence. */
async function stateOf(sql) {
  const tables = await sql`select tablename from pg_tables where schemaname = 'public'`;
  const counts = tables.map(async ({ tablename }) => {
    const [{ count }] = await sql`select count(*)::int from ${sql(tablename)}`;
    return [tablename, count];
  });
  // Triggers draw on these two while rows load, which no rollback undoes. No backup or id holds their values.
  const sequences = await sql`select sequencename, last_value::float8 from pg_sequences
    where sequencename not in ('totals_id_seq', 'tag_listing_changes_id_seq')`.values();
  const rows = Object.fromEntries(await Promise.all(counts));
  return { rows, sequences: Object.fromEntries(sequences) };
}

/** Checks that the row counts match the manifest, and that no sequence will reuse an id. */
async function checkRestored(sql, manifest, contentTables) {
  const { rows, sequences } = await stateOf(sql);
  for (const name of contentTables) {
    const saved = manifest.tables.find((table) => table.name === name);
    ok(rows[name] === saved?.rows, `A table has other rows than the manifest says.\n${name}`);
    if (!(`${name}_id_seq` in sequences)) continue;
    const [{ max }] = await sql`select max(id) from ${sql(name)}`;
    ok(sequences[`${name}_id_seq`] >= max, `An id will be given out twice.\n${name}`);
  }
}

/** An input is a file's `bytes`, and whether the database `isMigrated` or has no tables. */
export async function open({ folder, urls, contentTables }) {
  const path = join(folder, 'blog.backup');
  const targets = urls.map((url) => ({
    sql: postgres(url, { max: 1, prepare: false, onnotice: () => {} }),
    database: new Database({ target: embeddedTarget(url), timeLimited: false }),
  }));

  return async ({ bytes, isMigrated }) => {
    const target = targets[Number(isMigrated)];
    const { sql, database } = target;
    writeFileSync(path, bytes);
    const backup = await BackupFile.open(path);
    try {
      if (!target.isEmpty) {
        await sql`drop schema public cascade; create schema public`.simple();
        if (isMigrated) await database.transaction('write', migrate);
      }
      target.isEmpty = false;
      const before = await stateOf(sql);
      await restore(database, backup).catch(async (error) => {
        deepStrictEqual(await stateOf(sql), before, 'A refused restore wrote something.');
        target.isEmpty = true;
        throw error;
      });
      await checkRestored(sql, backup.manifest, contentTables);
      return { outcome: 'read' };
    } finally {
      await backup.close();
    }
  };
}
