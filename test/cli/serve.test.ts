import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEmbeddedDatabase } from '../../src/platform/db/embedded/embedded-database.ts';
import { pidFile } from '../platform/db/embedded/harness.ts';
import { defer } from '../support/cleanup.ts';
import { clientOf } from '../support/client.ts';
import { connectTo } from '../support/database.ts';
import { embeddedSettings, failureOf, signIn, succeed } from '../support/deployment.ts';
import { runCli, spawnServer, UNBUNDLED_CLI } from '../support/processes.ts';
import { sendingTo, startReceiver } from '../support/webhook-receiver.ts';

async function takenPort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => void server.close());
  return String(server.address().port);
}

function adminIn(stdout) {
  const [email, password, token] = ['E-mail', 'Password', 'Token'].map(
    (label) => new RegExp(`${label}: +(\\S+)`).exec(stdout)?.[1],
  );
  return { email, password, token };
}

test('the sample is stored before the port is opened, and its password is shown if the port is taken', async () => {
  const env = embeddedSettings();
  const { code, stdout, stderr } = await runCli(
    ['serve', '--sample', '--port', await takenPort()],
    env,
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Cannot listen .* in use.*\n$/)]);
  expect(stdout.split('\n')[0]).toBe(`Made a new blog in ${env.DATA_DIR}.`);
  expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);

  const { token, ...account } = adminIn(stdout);
  const { url } = await spawnServer(env);
  expect(await signIn(url, account)).toBe('OK');
  expect(await clientOf(url, token).query('{ viewer { role } posts { totalCount } }')).toEqual({
    viewer: { role: 'ADMIN' },
    posts: { totalCount: 12 },
  });
});

test('a first start that fails says that it has made a blog', async () => {
  const env = embeddedSettings();
  expect(await failureOf(['serve', '--port', await takenPort()], env)).toContain(
    `. Made a new blog in ${env.DATA_DIR}.`,
  );
});

test('a sample that cannot be stored leaves no database running', async () => {
  const env = embeddedSettings();
  await succeed(['migrate'], env);
  const embedded = await openEmbeddedDatabase(env.DATA_DIR);
  const sql = connectTo(embedded.url);
  await sql`alter table credentials add check (false)`;
  await sql.end();
  await embedded.close();

  expect(await runCli(['serve', '--sample', '--port', '0'], env)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('check constraint'),
  });
  expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);
});

test('no webhook is sent for the sample', async () => {
  const receiver = await startReceiver();
  const env = { ...embeddedSettings(), ...sendingTo(receiver) };
  // This start loads the server, the importers and the webhooks, so it checks the files that ship.
  const { url, output } = await spawnServer(env, { args: ['--sample'], main: UNBUNDLED_CLI });
  await clientOf(url, adminIn(output.stdout).token).createPost({ slug: 'after-the-sample' });
  // Webhooks arrive in order, so any for the sample would come first.
  expect(await receiver.take(1)).toMatchObject([
    { type: 'post.published', data: { slug: 'after-the-sample' } },
  ]);
});

test('a start says which PostgreSQL runs the embedded database', async () => {
  const { output } = await spawnServer(embeddedSettings());
  expect(output.stdout.split('\n')[1]).toMatch(
    /^Its embedded database is PostgreSQL 18\.\d+ \(.+\)\.$/,
  );
});

test('a start says where daily backups go, unless they are off', async () => {
  const env = embeddedSettings();
  const { output } = await spawnServer(env);
  expect(output.stdout).toContain(`\nDaily backups go to ${join(env.DATA_DIR, 'backups')}.\n`);
  expect((await spawnServer({ ...env, BACKUP_KEEP: '0' })).output.stdout).not.toContain('backups');
});
