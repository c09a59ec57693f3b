// A temporary PostgreSQL on loopback that holds the blog, with default durability (fsync on).
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';

// PostgreSQL refuses to run as root.
const AS_USER =
  process.getuid() === 0 ? ['unshare', '--user', '--map-user=65534', '--map-group=65534'] : [];

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Returns the database's URL. The database is stopped and deleted when this process exits. */
export async function startDatabase(bin, blog) {
  function run(tool, ...args) {
    const [command, ...rest] = [...AS_USER, join(bin, tool), ...args];
    execFileSync(command, rest, { stdio: ['ignore', 'ignore', 'inherit'] });
  }

  const folder = mkdtempSync(join(tmpdir(), 'peers-'));
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')];
  const [password, port] = [randomUUID(), await freePort()];
  writeFileSync(passwordFile, password, { mode: 0o600 });
  run(
    'initdb',
    '-D',
    data,
    '-U',
    'blog',
    '-A',
    'scram-sha-256',
    '--pwfile',
    passwordFile,
    '-E',
    'UTF8',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
  );
  // At the default random_page_cost, every lookup of one author scans all 200.
  run(
    'pg_ctl',
    'start',
    '-w',
    '-D',
    data,
    '-l',
    join(folder, 'log'),
    '-o',
    `-h 127.0.0.1 -p ${port} -k '' -c shared_buffers=256MB -c random_page_cost=1.1 -c max_connections=200 -c timezone=UTC`,
  );
  // This must run before the scratch folder is deleted, because pg_ctl may be in that folder.
  process.prependListener('exit', () => {
    run('pg_ctl', 'stop', '-m', 'immediate', '-D', data);
    rmSync(folder, { recursive: true });
  });

  const url = `postgres://blog:${password}@127.0.0.1:${port}/postgres`;
  const sql = postgres(url, { max: 1 });
  await sql.file(join(import.meta.dirname, 'schema.sql'));
  for (const [table, rows] of Object.entries(blog)) {
    for (let i = 0; i < rows.length; i += 2000)
      await sql`insert into ${sql(table)} ${sql(rows.slice(i, i + 2000))}`;
    await sql`select setval(${`${table}_id_seq`}, ${rows.length})`;
  }
  await sql`vacuum analyze`;
  await sql`checkpoint`;
  await sql.end();
  return url;
}
