import { quoteName } from '../connection-settings.ts';
import { type SQL, sql } from '../drizzle.ts';
import { readMigrations } from '../migrate.ts';
import type { SqlRunner } from '../sql-runner.ts';

/** A table as PostgreSQL's catalog describes it. An earlier release may have created it. */
export interface Table {
  readonly name: string;
  /** Whether a backup holds the table. See `RUNTIME_STATE` and `DERIVED`. */
  readonly isContent: boolean;
  /** Whether it has a column of bytes that PostgreSQL is told not to compress. */
  readonly isIncompressible: boolean;
  /** Generated columns are left out, because PostgreSQL computes them again. */
  readonly columns: readonly string[];
  /** The name of each identity column's sequence, by column. */
  readonly sequences: Readonly<Record<string, string>>;
  /** The other tables that its foreign keys point to. */
  readonly parents: readonly string[];
}

/**
 * These tables describe a running installation, not the blog. Restoring them would resend old
 * webhooks, repeat other jobs, rewind the event numbers that caches rely on, lock people out, and
 * delete objects in S3 that are in use again. The keys to S3 stay out of backups too.
 */
const RUNTIME_STATE = [
  'comment_notices',
  'event_counter',
  'events',
  'job_queues',
  'notice_pauses',
  'queued_jobs',
  'rate_limits',
  's3_stores',
  's3_unused_objects',
  'setup_links',
  // Only in the schema of releases up to 0.2, which a backup or a restore can meet.
  'webhook_deliveries',
  'webhook_receivers',
];

/** Triggers fill these tables while a backup's rows are loaded. */
const DERIVED = ['tag_listing_changes', 'tag_listings', 'tag_totals', 'totals'];

const NEW_TABLE_NAME = /\b(?:create (?:unlogged )?table(?: if not exists)?|rename to) "?(\w+)/gi;

/**
 * Returns the tables that migrations created, each after the tables that it references. They are
 * read from the catalog, so a new table or column is backed up without being listed here.
 */
export async function readTables(runner: SqlRunner): Promise<Table[]> {
  // The schema may also hold tables of another program or of an extension.
  const script = readMigrations().flat().join('\n');
  const ours = [...script.matchAll(NEW_TABLE_NAME)].map(([, name]) => name);
  const tables = await runner.run(sql<Table>`
    select relname as name, relname <> all(${sql.param([...RUNTIME_STATE, ...DERIVED])}::text[]) as is_content,
      bool_or(atttypid = 'bytea'::regtype and attstorage = 'e') as is_incompressible,
      json_agg(attname order by attnum) as columns,
      json_strip_nulls(json_object_agg(attname, sequence)) as sequences,
      to_json(array(
        select parent.relname from pg_constraint join pg_class parent on parent.oid = confrelid
        where conrelid = own.oid and confrelid <> own.oid
      )) as parents
    from pg_class own
      join pg_namespace on pg_namespace.oid = relnamespace
      join pg_attribute on attrelid = own.oid and attnum > 0 and not attisdropped,
      pg_get_serial_sequence(own.oid::regclass::text, attname) sequence
    where nspname = current_schema() and relkind = 'r' and attgenerated = ''
      and relname = any(${sql.param(ours)}::text[])
    group by own.oid, relname
    order by relname`);
  return parentsFirst(tables);
}

export async function countRows(runner: SqlRunner, table: Table): Promise<number> {
  const { rows } = await runner.one(
    sql<{ rows: number }>`select count(*)::float8 as rows from ${tableList([table])}`,
  );
  return rows;
}

/** Quotes the names and joins them with commas. */
export function nameList(names: readonly string[]): SQL {
  return sql.raw(names.map(quoteName).join(', '));
}

export function tableList(tables: readonly Table[]): SQL {
  return nameList(tables.map((table) => table.name));
}

function parentsFirst(tables: readonly Table[]): Table[] {
  if (tables.length === 0) return [];
  const hasPendingParent = (table: Table) =>
    tables.some(({ name }) => table.parents.includes(name));
  const ready = tables.filter((table) => !hasPendingParent(table));
  if (ready.length === 0) throw new Error('Foreign keys form a cycle, so no table can load first.');
  return [...ready, ...parentsFirst(tables.filter(hasPendingParent))];
}
