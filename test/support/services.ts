import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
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
  return { kill, suspend: () => child.kill('SIGSTOP'), resume: () => child.kill('SIGCONT') };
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

/** Starts PgBouncer for a database, in transaction mode with a small pool, and returns its URL. */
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
