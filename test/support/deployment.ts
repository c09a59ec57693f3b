import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { openApp } from '../../src/app.ts';
import { parseConfig } from '../../src/config.ts';
import { OPERATOR } from '../../src/domain/actor.ts';
import { openEmbeddedDatabase } from '../../src/platform/db/embedded/embedded-database.ts';
import { pidFile } from '../platform/db/embedded/harness.ts';
import { defer, tempFolder } from './cleanup.ts';
import { clientOf } from './client.ts';
import { connectTo, createDatabase } from './database.ts';
import { withPreparedCluster } from './prepared-cluster.ts';
import { runCli } from './processes.ts';

export const ADMIN = { email: 'ada@example.com', password: 'correct horse battery' };

/** Settings for an embedded database that does not exist yet. It is stopped afterwards. */
export function embeddedSettings() {
  const DATA_DIR = join(tempFolder(), 'data');
  defer(async () => {
    if (existsSync(pidFile(DATA_DIR))) await (await openEmbeddedDatabase(DATA_DIR)).close();
  });
  return { DATA_DIR };
}

/** Settings for an embedded database that exists, and has no tables. It is stopped afterwards. */
export function preparedEmbeddedSettings() {
  return { DATA_DIR: withPreparedCluster(embeddedSettings().DATA_DIR) };
}

/** Settings for an external database that has no tables. */
export async function externalSettings() {
  return { DATABASE_URL: await createDatabase({ migrated: false }) };
}

/** Connects to a running process's database, without keeping an embedded database alive. */
export function connectBeside({ DATA_DIR, DATABASE_URL }) {
  if (DATABASE_URL) return connectTo(DATABASE_URL);
  const read = (path) => readFileSync(join(DATA_DIR, path), 'utf8').trim();
  const [password, port] = ['postgres/inkgraph.password', 'postgres.run/port'].map(read);
  return connectTo(`postgres://inkgraph:${password}@127.0.0.1:${port}/inkgraph`);
}

/** Runs a command that must succeed, and returns its standard output. */
export async function succeed(args, env, options = {}) {
  const { code, stdout, stderr } = await runCli(args, env, options);
  if (code !== 0) throw new Error(`${args.join(' ')} ended with ${code}: ${stderr}`);
  return stdout.trim();
}

/** Runs a command that must fail with a one-line message, and returns the message. */
export async function failureOf(args, env, options = {}) {
  const { code, stdout, stderr } = await runCli(args, env, options);
  expect({ code, stdout, stderr }).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^(?!Unexpected)[^\n]+\n$/),
  });
  return stderr.trim();
}

/** Creates the `ADMIN` account, and returns an API token for it. */
export async function addAdmin(env) {
  const app = await openApp(parseConfig(env), 'command');
  const { auth, authors } = app.services;
  try {
    await authors.create(OPERATOR, { ...ADMIN, name: 'Ada', role: 'ADMIN' });
    const actor = await auth.impersonate(ADMIN.email);
    return (await auth.createApiToken(actor, { name: 'Test', readOnly: false })).token;
  } finally {
    await app.close();
  }
}

export function signIn(url, account = ADMIN) {
  return clientOf(url).outcome('signIn', { input: account });
}

export async function statusOf(server, path) {
  return (await fetch(server.origin + path)).status;
}

/** Parses each complete line that a server has logged. */
export function logOf(server) {
  const lines = server.output.stderr.split('\n').slice(0, -1);
  return lines.map((line) => JSON.parse(line));
}

/** Locks a table until `release` or the end of the test. The mode `share` still allows reads. */
export async function lockTable(sql, table, mode = 'access exclusive') {
  const holder = await sql.reserve();
  await holder`begin`;
  await holder`lock table ${holder(table)} in ${holder.unsafe(mode)} mode`;
  const waiting = async () => {
    const [{ count }] = await sql`
      select count(*)::int from pg_locks join pg_database on oid = database
      where not granted and datname = current_database()`;
    return count;
  };
  return {
    /** Returns once a statement waits for a lock. */
    reached: () => expect.poll(waiting).toBeGreaterThan(0),
    async release() {
      await holder`rollback`;
      holder.release();
    },
  };
}
