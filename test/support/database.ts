import { randomUUID } from 'node:crypto';
import postgres from 'postgres';
import { inject } from 'vitest';
import { defer } from './cleanup.ts';

/** Opens a direct SQL connection, to read or change rows without the API. */
export function connectTo(url) {
  const sql = postgres(url, { max: 2, idle_timeout: 1, onnotice: () => {} });
  defer(() => sql.end({ timeout: 1 }));
  return sql;
}

/** The worker's connection for creating and dropping databases. It closes itself when idle. */
let maintenance;

/** Creates a database that is dropped afterwards, and returns its URL. */
export async function createDatabase({ migrated = true } = {}) {
  const { url, template, strategy } = inject('postgres');
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const sql = (maintenance ??= postgres(url, { max: 1, idle_timeout: 5 }));
  await sql`create database ${sql(name)} template ${sql(migrated ? template : 'template0')}
    strategy ${sql(strategy)}`;
  await sql`alter database ${sql(name)} set timezone = 'America/St_Johns'`;
  defer(() => sql`drop database ${sql(name)} with (force)`.catch(() => {}));
  return Object.assign(new URL(url), { pathname: name }).href;
}
