import { sql } from 'drizzle-orm';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { ExplainedError } from '../../domain/errors.ts';
import { packageFile } from '../system/package-files.ts';
import type { Session } from './sql-runner.ts';

const OLDEST_POSTGRESQL = 15;

/** The statements of each migration in `drizzle/`, oldest first. */
export function readMigrations(): string[][] {
  const files = readMigrationFiles({ migrationsFolder: packageFile('drizzle') });
  // drizzle-kit names the schema in foreign keys only. A user may have a schema of their own.
  return files.map((file) => file.sql.map((statement) => statement.replaceAll('"public".', '')));
}

/**
 * Applies the migrations that the database lacks, or those among the first `upTo`, and returns how
 * many. Call it in a transaction.
 *
 * drizzle's own migrator takes no lock, accepts a newer database, and needs the right to create a
 * schema.
 */
export async function migrate(session: Session, upTo = Infinity): Promise<number> {
  const applied = await lockMigrations(session);
  if (applied === 0) {
    await session.run(sql`create table if not exists inkgraph_migrations (
      number integer primary key,
      applied_at timestamptz not null default now()
    )`);
  }
  const pending = readMigrations().slice(applied, upTo);
  for (const [index, statements] of pending.entries()) {
    for (const statement of statements) await session.run(sql.raw(statement));
    await session.run(sql`insert into inkgraph_migrations values (${applied + index + 1})`);
  }
  return pending.length;
}

/**
 * Like `countApplied`, but the count holds until the transaction ends. The lock makes instances that
 * start together take turns, also through a pooler.
 */
export async function lockMigrations(session: Session): Promise<number> {
  await checkServer(session);
  await session.lock('migrations');
  return countApplied(session);
}

/** How many migrations the database has had. Refuses one that is newer than this release. */
export async function countApplied(session: Session): Promise<number> {
  const hasTable = await session.first(sql`
    select 1 from pg_tables where schemaname = current_schema() and tablename = 'inkgraph_migrations'`);
  if (!hasTable) return 0;
  const { applied } = await session.one(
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

async function checkServer(session: Session): Promise<void> {
  const { major, encoding } = await session.one(sql<{ major: number; encoding: string }>`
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
