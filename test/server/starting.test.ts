import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { openEmbeddedDatabase } from '../../src/platform/db/embedded/embedded-database.ts';
import { readMigrations } from '../../src/platform/db/migrate.ts';
import { pidFile } from '../platform/db/embedded/harness.ts';
import { defer, tempFolder } from '../support/cleanup.ts';
import { clientOf } from '../support/client.ts';
import { connectTo, createDatabase } from '../support/database.ts';
import {
  addAdmin,
  connectBeside,
  embeddedSettings,
  externalSettings,
  lockTable,
  failureOf,
  statusOf,
  succeed,
} from '../support/deployment.ts';
import { spawnCli, spawnServer } from '../support/processes.ts';

const PASSWORD = 'hunter2';

async function listen(onConnection = (socket) => socket.resume()) {
  const server = createServer((socket) => onConnection(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => void server.close());
  return { port: server.address().port };
}

/** Returns the local port of an open connection. Nothing listens on it or can be assigned it. */
async function closedPort() {
  const { port } = await listen();
  const socket = connect({ host: '127.0.0.1', port, localAddress: '127.0.0.1' });
  defer(() => void socket.destroy());
  await once(socket, 'connect');
  return socket.localPort;
}

describe('migrations', () => {
  it.each([
    ['embedded', embeddedSettings],
    ['external', externalSettings],
  ])('are applied once when instances start together on an empty %s database', async (_, make) => {
    const env = await make();
    const servers = await Promise.all([1, 2, 3].map(() => spawnServer(env)));
    for (const server of servers) {
      expect(await statusOf(server, '/readyz')).toBe(200);
      expect(server.output.stderr).toBe('');
    }
    const [applied] = await connectBeside(env)`
      select count(*)::int as migrations, count(distinct xmin::text)::int as transactions
      from inkgraph_migrations`;
    expect(applied).toEqual({ migrations: readMigrations().length, transactions: 1 });
  });

  it('are counted by the migrate command, and a newer database is refused', async () => {
    const env = await externalSettings();
    expect(await succeed(['migrate'], env)).toBe(`Applied ${readMigrations().length} migrations.`);
    expect(await succeed(['migrate'], env)).toBe('The database is up to date.');
    await connectBeside(env)`insert into inkgraph_migrations values (1000)`;
    for (const args of [
      ['serve', '--port', '0'],
      ['backup', 'blog.backup'],
    ]) {
      expect(await failureOf(args, env)).toMatch(/^The database belongs to a newer Inkgraph/);
    }
  });

  it('can be interrupted with Ctrl-C while another process blocks them', async () => {
    const env = { DATABASE_URL: await createDatabase() };
    const lock = await lockTable(connectBeside(env), 'inkgraph_migrations');
    const server = spawnCli(['serve', '--port', '0'], env);
    await lock.reached();
    expect(await server.kill('SIGINT')).toMatchObject({ code: 130, stdout: '' });
    await lock.release();
  });
});

// These tests start their own PostgreSQL, which requires passwords and lets them create users.
describe('DATABASE_URL', () => {
  let host, sql;
  const urlOf = (user, database) => `postgres://${user}:${PASSWORD}@${host}/${database}`;

  beforeAll(async () => {
    const embedded = await openEmbeddedDatabase(tempFolder());
    defer(() => embedded.close());
    host = new URL(embedded.url).host;
    sql = connectTo(embedded.url);
    for (const user of ['owner', 'tenant', 'visitor']) {
      await sql.unsafe(`create role ${user} login password '${PASSWORD}'`);
      await sql`grant ${sql(user)} to current_user`;
    }
    await sql`create database owned owner owner`;
    await sql`create schema authorization tenant`;
    await sql`create database latin template template0 encoding 'LATIN1' locale_provider libc locale 'C'`;
    await sql`create database taken owner owner`;
    await connectTo(urlOf('owner', 'taken'))`create table posts ()`;
  });

  it('may name a plain owner, or a user with only a schema, and a blog moves between them', async () => {
    const owner = { DATABASE_URL: urlOf('owner', 'owned') };
    const tenant = { DATABASE_URL: urlOf('tenant', 'inkgraph') };
    const path = join(tempFolder(), 'blog.backup');
    const token = await addAdmin(owner);
    await succeed(['backup', path], owner);
    await succeed(['restore', path], tenant);

    const admin = clientOf((await spawnServer(tenant)).url, token);
    expect(await admin.addComment(await admin.createPost())).toMatchObject({ status: 'APPROVED' });
    expect(await succeed(['backup', path], tenant)).toMatch(
      /^Saved 1 post, 1 comment and 1 author/,
    );
    expect(await sql`select from pg_tables where schemaname = 'public'`).toHaveLength(0);
  });

  const at = (port) => `postgres://owner:${PASSWORD}@127.0.0.1:${port}/owned`;
  const answersHttp = (socket) => socket.resume().end('HTTP/1.1 400 Bad Request\r\n\r\n');

  it.each([
    ['another scheme', () => `mysql://owner:${PASSWORD}@${host}/owned`, /must be a URL like/],
    ['a slash in its password', () => urlOf('owner:a/b', 'owned'), /percent-encoded/],
    ['a question mark in its password', () => urlOf('owner:1?b', 'owned'), /percent-encoded/],
    ['no host after its password', () => `postgres://owner:${PASSWORD}/owned`, /must be a URL/],
    ['an impossible port', () => at(99999), /must be a URL like/],
    ['a closed port', async () => at(await closedPort()), /no PostgreSQL is listening/],
    ['a silent server', async () => at((await listen()).port), /does not answer/],
    ['a web server', async () => at((await listen(answersHttp)).port), /not PostgreSQL/],
    ['a folder with no socket', () => `postgres:///owned?host=${tempFolder()}`, /no PostgreSQL/],
    ['the wrong password', () => urlOf('inkgraph', 'inkgraph'), /wrong user or password/],
    ['an unknown user', () => urlOf('nobody', 'owned'), /wrong user or password/],
    ['an unknown database', () => urlOf('owner', 'missing'), /does not exist: create it/],
    ['a user without rights', () => urlOf('visitor', 'owned'), /make that user the owner/],
    ['a database in Latin-1', () => urlOf('owner', 'latin'), /LATIN1: create one with ENCODING/],
    ["another program's tables", () => urlOf('owner', 'taken'), /tables of another program/],
    ['TLS that the server lacks', () => urlOf('owner', 'owned?sslmode=require'), /TLS|SSL/],
    ['a missing certificate', () => urlOf('owner', 'owned?sslrootcert=ca.pem'), /ca\.pem/],
    ['a misspelt option', () => urlOf('owner', 'owned?sslmod=require'), /"sslmod"/],
    ['an unknown sslmode', () => urlOf('owner', 'owned?sslmode=maybe'), /sslmode must be one of/],
    ['a bad time limit', () => urlOf('owner', 'owned?connect_timeout=soon'), /number of seconds/],
    ['a missing schema', () => urlOf('owner', 'owned?schema=absent'), /create the schema first/],
  ])('with %s fails with one sentence that omits the password', async (_what, makeUrl, reason) => {
    const sentence = await failureOf(['migrate'], { DATABASE_URL: await makeUrl() });
    expect(sentence).toMatch(/^DATABASE_URL /);
    expect(sentence).toMatch(reason);
    expect(sentence).not.toContain(PASSWORD);
  });
});

describe('settings', () => {
  it('say that a port is in use, and leave no embedded database running', async () => {
    const { port } = await listen();
    const env = embeddedSettings();
    expect(await failureOf(['serve', '--port', `${port}`], env)).toMatch(
      `Cannot listen on 127.0.0.1 port ${port}: the port is in use`,
    );
    expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);
  });

  it.each([
    [{ PORT: 'eighty' }, 'PORT must be a whole number from 0 to 65535.'],
    [
      { PUBLIC_URL: 'https://me:secret@api.example' },
      'PUBLIC_URL must be a URL with no user name or password, because feeds show it.',
    ],
    [{ SIGN_UP: 'yes' }, 'SIGN_UP must be one of: closed, open.'],
  ])('that are bad, as in %o, stop the start before it creates anything', async (bad, sentence) => {
    const env = embeddedSettings();
    expect(await failureOf(['serve'], { ...env, ...bad })).toBe(sentence);
    expect(existsSync(env.DATA_DIR)).toBe(false);
  });

  it('come from a flag, then the environment, then .env', async () => {
    const cwd = tempFolder();
    const lines = [
      `DATABASE_URL=${await createDatabase()}`,
      'SITE_TITLE="From the file" # A comment',
      'SITE_DESCRIPTION=From the file',
      'PORT=not this one',
    ];
    writeFileSync(join(cwd, '.env'), `\uFEFF${lines.join('\r\n')}`);
    const env = { SITE_DESCRIPTION: 'From the environment', PORT: 'nor this one' };
    const { url } = await spawnServer(env, { cwd });
    expect(await clientOf(url).query('{ site { title description } }')).toEqual({
      site: { title: 'From the file', description: 'From the environment' },
    });
    expect(existsSync(join(cwd, 'data'))).toBe(false);
  });
});
