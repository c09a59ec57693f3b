import { readMigrationFiles } from 'drizzle-orm/migrator';
import { ExplainedError } from '../../domain/errors.ts';
import { packageFile } from '../system/package-files.ts';
import { sql } from './drizzle.ts';
import type { SqlRunner } from './sql-runner.ts';

const OLDEST_POSTGRESQL = 15;

/** The statements of each migration in `drizzle/`, oldest first. */
export function readMigrations(): string[][] {
  const files = readMigrationFiles({ migrationsFolder: packageFile('drizzle') });
  // drizzle-kit writes "public" only in foreign keys. It is removed, since the schema may differ.
  return files.map((file) => file.sql.map((statement) => statement.replaceAll('"public".', '')));
}

/**
 * Applies the migrations that the database lacks, or those among the first `upTo`, and returns how
 * many. Call it in a transaction.
 *
 * drizzle's own migrator takes no lock, accepts a newer database, and needs the right to create a
 * schema.
 */
export async function migrate(runner: SqlRunner, upTo = Infinity): Promise<number> {
  const applied = await lockMigrations(runner);
  if (applied === 0) {
    await runner.run(sql`create table if not exists inkgraph_migrations (
      number integer primary key,
      applied_at timestamptz not null default now()
    )`);
  }
  const pending = readMigrations().slice(applied, upTo);
  for (const [index, statements] of pending.entries()) {
    for (const statement of statements) await runner.run(sql.raw(statement));
    await runner.run(sql`insert into inkgraph_migrations values (${applied + index + 1})`);
  }
  return pending.length;
}

/**
 * Like `countApplied`, but takes a lock, so the count stays true until the transaction ends. The
 * lock serializes instances that start together, and works through a pooler.
 */
export async function lockMigrations(runner: SqlRunner): Promise<number> {
  await checkServer(runner);
  await runner.lock('migrations');
  return countApplied(runner);
}

/** Counts the applied migrations. Throws if the database is newer than this release. */
export async function countApplied(runner: SqlRunner): Promise<number> {
  const hasTable = await runner.first(sql`
    select 1 from pg_tables where schemaname = current_schema() and tablename = 'inkgraph_migrations'`);
  if (!hasTable) return 0;
  const { applied } = await runner.one(
    sql<{ applied: number }>`select count(*)::int as applied from inkgraph_migrations`,
  );
  const known = readMigrations().length;
  if (applied > known) {
    throw new ExplainedError(
      `The database belongs to a newer Inkgraph (it has ${applied} migrations and this release knows ${known}), so upgrade Inkgraph.`,
    );
  }
  return applied;
}

async function checkServer(runner: SqlRunner): Promise<void> {
  const { major, encoding } = await runner.one(sql<{ major: number; encoding: string }>`
    select current_setting('server_version_num')::int / 10000 as major,
      current_setting('server_encoding') as encoding`);
  if (major < OLDEST_POSTGRESQL) {
    throw new ExplainedError(
      `DATABASE_URL leads to PostgreSQL ${major}, and Inkgraph needs ${OLDEST_POSTGRESQL} or later.`,
    );
  }
  if (encoding !== 'UTF8') {
    throw new ExplainedError(
      `DATABASE_URL leads to a database in ${encoding}: create one with ENCODING 'UTF8'.`,
    );
  }
}
