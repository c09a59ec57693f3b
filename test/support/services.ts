import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { findFreePort, isListening } from '../../src/platform/db/embedded/ports.ts';
import { defer, tempFolder } from './cleanup.ts';
import { findProgram } from './programs.ts';
import { until } from './sockets.ts';

async function startProgram(name, args, port) {
  const child = spawn(findProgram(name), args, { cwd: tempFolder() });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close');
  const kill = () => {
    child.kill('SIGKILL');
    return ended;
  };
  defer(kill);
  await until(() => {
    if (child.exitCode !== null) throw new Error(`${name} did not start: ${output}`);
    return isListening(port);
  });
  return { kill, freeze: () => child.kill('SIGSTOP'), thaw: () => child.kill('SIGCONT') };
}

export const REDIS_PASSWORD = 'OPEN/sesame';

export function redisUrl(port, password = REDIS_PASSWORD) {
  return `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
}

export async function startRedis(wantedPort = undefined, moreArgs = []) {
  const port = wantedPort ?? (await findFreePort());
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--save',
    '',
    '--requirepass',
    REDIS_PASSWORD,
  ];
  const redis = await startProgram('redis-server', [...args, ...moreArgs], port);
  return { ...redis, port, url: redisUrl(port) };
}

/** The URL of a PgBouncer in transaction mode, with few connections, in front of a database. */
export async function startPgBouncer(databaseUrl, settings = {}) {
  const target = new URL(databaseUrl);
  const port = await findFreePort();
  const password = target.password && `password='${decodeURIComponent(target.password)}'`;
  const all = { pool_mode: 'transaction', default_pool_size: 2, ...settings };
  const lines = Object.entries(all).map(([name, value]) => `${name} = ${value}`);
  const file = join(tempFolder(), 'pgbouncer.ini');
  writeFileSync(
    file,
    `[databases]
blog = host=${target.hostname} port=${target.port || 5432} dbname=${target.pathname.slice(1)} user=${target.username} ${password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
${lines.join('\n')}
`,
  );
  await startProgram(
    'pgbouncer',
    [...(process.getuid() === 0 ? ['-u', 'nobody'] : []), file],
    port,
  );
  return `postgres://blog@127.0.0.1:${port}/blog`;
}

/** A way to a database that a test can cut, or silence without closing it, and then mend. */
export async function startCable(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  let isCut = false;
  const server = createServer((client) => {
    if (isCut) return client.destroy();
    const database = connect(target.port || 5432, target.hostname);
    for (const socket of [client, database]) {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => [client, database].map((s) => s.destroy()));
    }
    client.pipe(database).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => {
    isCut = true;
    for (const socket of sockets) socket.destroy();
  };
  defer(() => {
    cut();
    server.close();
  });
  return {
    url: Object.assign(new URL(target), { host: `127.0.0.1:${server.address().port}` }).href,
    cut,
    silence: () => sockets.forEach((socket) => socket.unpipe()),
    mend: () => (isCut = false),
  };
}
