import { type SQL, sql } from 'drizzle-orm';
import { readMigrations } from '../migrate.ts';
import type { SqlRunner } from '../sql-runner.ts';

/** A table as the database describes it, which may be as an earlier release made it. */
export interface Table {
  readonly name: string;
  /** Without the generated ones, which PostgreSQL works out again. */
  readonly columns: readonly string[];
  /** By the column that each one numbers. */
  readonly sequences: Readonly<Record<string, string>>;
  /** The other tables that its foreign keys point to. */
  readonly parents: readonly string[];
}

/**
 * The state of a running installation rather than of the blog. Restored, it would repeat old news to
 * webhooks, turn event numbers back under a cache, and lock people out. Every other table is content.
 */
const RUNNING_STATE = [
  'event_counter',
  'events',
  'rate_limits',
  'webhook_deliveries',
  'webhook_receivers',
];

const NEW_TABLE_NAME = /\b(?:create (?:unlogged )?table(?: if not exists)?|rename to) "?(\w+)/gi;

export function isContent(table: Table): boolean {
  return !RUNNING_STATE.includes(table.name);
}

/**
 * The tables that migrations have made, each after those that it refers to. They are looked up and
 * not listed, so that a new table or column is backed up without anyone remembering to.
 */
export async function readTables(runner: SqlRunner): Promise<Table[]> {
  // The schema may be shared with another program, or an extension.
  const script = readMigrations().flat().join('\n');
  const ours = [...script.matchAll(NEW_TABLE_NAME)].map(([, name]) => name);
  const tables = await runner.run(sql<Table>`
    select relname as name,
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

/** Quoted names, with commas between them. */
export function nameList(names: readonly string[]): SQL {
  const quoted = names.map((name) => `"${name.replaceAll('"', '""')}"`);
  return sql.raw(quoted.join(', '));
}

export function tableList(tables: readonly Table[]): SQL {
  return nameList(tables.map((table) => table.name));
}

function parentsFirst(tables: readonly Table[]): Table[] {
  if (tables.length === 0) return [];
  const waits = (table: Table) => tables.some(({ name }) => table.parents.includes(name));
  const ready = tables.filter((table) => !waits(table));
  if (ready.length === 0) throw new Error('Foreign keys form a cycle, so no table can load first.');
  return [...ready, ...parentsFirst(tables.filter(waits))];
}
