import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './database.mjs';
import { ask } from './load.mjs';

// Without this flag, V8 shrinks an idle server's heap, and the server starts each round cold.
export const NODE_FLAGS = ['--no-memory-reducer'];

export async function startPeer(node, name, databaseUrl) {
  const file = join(import.meta.dirname, 'servers', `${name}.mjs`);
  const port = await freePort();
  const env = {
    NODE_ENV: 'production',
    GRAPHILE_ENV: 'production',
    TZ: 'UTC',
    DATABASE_URL: databaseUrl,
    PORT: port,
  };
  const child = spawn(node, [...NODE_FLAGS, file], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  process.prependListener('exit', () => child.kill('SIGKILL'));
  const server = { name, pid: child.pid, url: `http://127.0.0.1:${port}/graphql` };
  for (let tries = 0; tries < 300 && child.exitCode === null; tries++) {
    if (await ask(server, { query: '{__typename}' }).catch(() => null)) return server;
    await sleep(100);
  }
  throw new Error(`${name} did not start`);
}
