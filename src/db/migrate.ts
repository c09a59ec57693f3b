import { sql } from 'drizzle-orm';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { ExplainedError } from '../domain/errors.ts';
import { packageFile } from '../package-files.ts';
import type { Session } from './session.ts';

const OLDEST_POSTGRESQL = 15;

/**
 * Applies the migrations in `drizzle/` that the database lacks, and returns how many. Call it in a
 * transaction: its lock makes instances that start together take turns, also through a pooler.
 *
 * drizzle's own migrator takes no lock, accepts a newer database, and needs the right to create a
 * schema.
 */
export async function migrate(session: Session): Promise<number> {
  await checkServer(session);
  await session.lock('migrations');
  await session.run(sql`create table if not exists inkgraph_migrations (
    number integer primary key,
    applied_at timestamptz not null default now()
  )`);
  const { applied } = await session.one(
    sql<{ applied: number }>`select count(*)::int as applied from inkgraph_migrations`,
  );
  const migrations = readMigrationFiles({ migrationsFolder: packageFile('drizzle') });
  if (applied > migrations.length) {
    throw new ExplainedError(
      `The database belongs to a newer Inkgraph (it has ${applied} migrations and this release knows ${migrations.length}), so upgrade Inkgraph.`,
    );
  }
  const pending = migrations.slice(applied);
  for (const [index, migration] of pending.entries()) {
    for (const statement of migration.sql) {
      // drizzle-kit names the schema in foreign keys only. A user may have a schema of their own.
      await session.run(sql.raw(statement.replaceAll('"public".', '')));
    }
    await session.run(sql`insert into inkgraph_migrations values (${applied + index + 1})`);
  }
  return pending.length;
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
