import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  existsSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isAlive } from '../../../../src/platform/db/embedded/processes.ts';
import {
  attachProcess,
  open,
  pidFile,
  postmasterPid,
  preparedFolder,
  query,
  readNote,
  until,
  writeNote,
} from './harness.ts';

/** A data folder with a note in it, and another process attached. */
async function runningBlog(options = {}) {
  const dataDir = preparedFolder();
  const server = await attachProcess(dataDir, options);
  await writeNote(server.url);
  return { dataDir, server };
}

async function killPostmaster(dataDir) {
  const pid = postmasterPid(dataDir);
  process.kill(pid, 'SIGKILL');
  await until(() => !isAlive(pid));
  return pid;
}

/** Starts a backend that is too busy to notice its postmaster's death, and returns its pid. */
async function startBusyBackend(url) {
  const spin = `do $$ begin while clock_timestamp() < now() + '100 s' loop end loop; end $$`;
  query(url, spin).catch(() => {});
  const find = () => query(url, 'select pid from pg_stat_activity where query = $1', [spin]);
  return until(async () => (await find())[0]?.[0]);
}

const restartsOf = (server) => server.events.filter((event) => event.restarted).length;

test('after kill -9 of the server, the next process takes PostgreSQL over and stops it', async () => {
  const { dataDir, server } = await runningBlog();
  const pid = postmasterPid(dataDir);
  await server.kill();

  const database = await open(dataDir);
  expect(database.url).toBe(server.url);
  expect(postmasterPid(dataDir)).toBe(pid);
  await database.close();
  expect(isAlive(pid)).toBe(false);
});

test('after kill -9 of both, the next start ends orphaned backends and has every commit', async () => {
  const { dataDir, server } = await runningBlog();
  const orphan = await startBusyBackend(server.url);
  await server.kill();
  await killPostmaster(dataDir);
  expect(isAlive(orphan)).toBe(true);

  expect(await readNote((await open(dataDir)).url)).toBe('kept');
  expect(isAlive(orphan)).toBe(false);
});

test('the last process to detach from a dead PostgreSQL kills its orphaned backends', async () => {
  const { dataDir, server } = await runningBlog();
  const orphan = await startBusyBackend(server.url);
  await killPostmaster(dataDir);

  expect(await server.close()).toBe(0);
  await expect.poll(() => isAlive(orphan)).toBe(false);
});

test('a zombie postmaster is replaced, at the address that attached processes know', async () => {
  const { dataDir, server } = await runningBlog();
  // A stopped parent cannot reap its child, which simulates a container without an init process.
  process.kill(server.pid, 'SIGSTOP');
  const zombie = postmasterPid(dataDir);
  process.kill(zombie, 'SIGKILL');
  await until(() =>
    query(server.url, 'select 1').then(
      () => false,
      () => true,
    ),
  );

  expect((await open(dataDir)).url).toBe(server.url);
  expect(await readNote(server.url)).toBe('kept');
  expect(process.kill(zombie, 0)).toBe(true);
});

test('after a reboot, programs that got the old pid and port are left alone', async () => {
  const { dataDir, server } = await runningBlog();
  await server.kill();
  await killPostmaster(dataDir);
  const stranger = spawn('sleep', ['100']);
  onTestFinished(() => void stranger.kill());
  const stale = readFileSync(pidFile(dataDir), 'utf8');
  writeFileSync(pidFile(dataDir), stale.replace(/^\d+/, `${stranger.pid}`));
  const squatter = createServer().listen(Number(new URL(server.url).port), '127.0.0.1');
  onTestFinished(() => void squatter.close());
  await once(squatter, 'listening');

  const database = await open(dataDir);
  expect(await readNote(database.url)).toBe('kept');
  await database.close();
  expect(isAlive(stranger.pid)).toBe(true);
});

test('an empty pid file and loosened permissions do not stop a start', async () => {
  const { dataDir, server } = await runningBlog();
  await server.close();
  writeFileSync(pidFile(dataDir), '');
  chmodSync(join(dataDir, 'postgres'), 0o775);

  expect(await readNote((await open(dataDir)).url)).toBe('kept');
});

test('several supervisors restart PostgreSQL at the same address, each time it dies', async () => {
  const { dataDir, server } = await runningBlog({ mode: 'supervise' });
  const other = await attachProcess(dataDir, { mode: 'supervise' });

  for (const deaths of [1, 2]) {
    await startBusyBackend(server.url);
    await killPostmaster(dataDir);
    await expect.poll(() => [restartsOf(server), restartsOf(other)]).toEqual([deaths, deaths]);
    expect(await readNote(server.url)).toBe('kept');
  }
  expect([...server.events, ...other.events].filter((event) => event.failure)).toEqual([]);

  await Promise.all([server.close(), other.close()]);
  expect(existsSync(pidFile(dataDir))).toBe(false);
});

test('a start that fails says why in one sentence, and a supervisor retries until it works', async () => {
  const { dataDir, server } = await runningBlog({ mode: 'supervise' });
  const settings = join(dataDir, 'postgres/postgresql.auto.conf');
  writeFileSync(settings, 'shared_preload_libraries = absent\n');
  await killPostmaster(dataDir);

  const reason =
    /^The embedded PostgreSQL could not start: could not access file "absent".+postgres\.log\)\.$/;
  expect(await until(() => server.events.find((event) => event.failure)?.failure)).toMatch(reason);
  await expect(open(dataDir)).rejects.toThrow(reason);

  writeFileSync(settings, '');
  await expect.poll(() => restartsOf(server)).toBe(1);
  expect(await readNote(server.url)).toBe('kept');
});

test('the log holds no statements or values, and is trimmed when it grows', async () => {
  const { dataDir, server } = await runningBlog({ mode: 'supervise' });
  const log = join(dataDir, 'postgres.log');
  await query(server.url, 'create unique index on notes (text)');
  await expect(query(server.url, `insert into notes values ('kept')`)).rejects.toThrow('duplicate');
  await expect(query(server.url, 'select $1::text::int', ['secret'])).rejects.toThrow('secret');
  expect(readFileSync(log, 'utf8')).not.toMatch(
    new RegExp(`kept|secret|${new URL(server.url).password}`),
  );

  appendFileSync(log, 'an old line\n'.repeat(200_000));
  await expect.poll(() => statSync(log).size).toBeLessThan(300_000);
  await server.close();
  expect(readFileSync(log, 'utf8')).toMatch(/^an old line\n[^\0]+database system is shut down\n$/);
});
