import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import postgres from 'postgres';
import { openEmbeddedDatabase } from '../../../dist/platform/db/embedded/embedded-database.js';
import { clientOf } from './client.js';
import { startMailServer, startWebhookReceiver } from './receivers.js';

export const PUBLIC_URL = 'https://api.blog.example';

const MAIN = resolve('dist/cli/main.js');

/** Runs `work` with the built server on an empty blog, in a temporary folder that is then removed. */
export async function withBlog(work) {
  const folder = mkdtempSync(join(tmpdir(), 'inkgraph-release-'));
  const cleanups = [() => rmSync(folder, { recursive: true })];
  try {
    const [mail, webhooks] = [await startMailServer(), await startWebhookReceiver()];
    cleanups.push(mail.stop, webhooks.stop);
    const dataDir = join(folder, 'data');
    const database = await openEmbeddedDatabase(dataDir);
    cleanups.push(() => database.close());
    const sql = postgres(database.url, { max: 1 });
    cleanups.push(() => sql.end());

    // No setting comes from the caller's environment or from a `.env`.
    const settings = { PUBLIC_URL, DATA_DIR: dataDir, RATE_LIMIT: false, BACKUP_KEEP: 0 };
    const env = { PATH: process.env.PATH, ...settings, ...mail.settings, ...webhooks.settings };
    const options = { cwd: folder, env: { ...env, LOG_LEVEL: 'error' } };
    const run = async (...args) =>
      (await promisify(execFile)(process.execPath, [MAIN, ...args], options)).stdout.trim();

    const server = spawn(process.execPath, [MAIN, 'serve', '--port', '0'], options);
    server.stderr.pipe(process.stderr);
    const exited = once(server, 'exit');
    cleanups.push(() => (server.kill(), exited));
    const welcome = String(await Promise.race([once(server.stdout, 'data'), exited]));
    const url = /http:\S+\/graphql/.exec(welcome)?.[0];
    if (!url) throw new Error('The server did not start.');
    const { origin } = new URL(url);

    await work({
      ...{ folder, origin, run, sql, mail, webhooks },
      setupToken: /\/admin\/setup#(\S+)/.exec(welcome)[1],
      as: (token) => clientOf(url, token),
      /** Requests an address under `PUBLIC_URL`, as a proxy would. */
      async open(address, init = {}) {
        const response = await fetch(address.replace(PUBLIC_URL, origin), init);
        if (!response.ok) throw new Error(`${address} failed: ${await response.text()}`);
        return response;
      },
    });
  } finally {
    for (const cleanUp of cleanups.reverse()) await cleanUp();
  }
}
