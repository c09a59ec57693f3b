import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { prepareBinaries } from '../../../../src/platform/db/embedded/binaries.ts';
import { openDataFolder } from '../../../../src/platform/db/embedded/data-folder.ts';
import { readPidFile } from '../../../../src/platform/db/embedded/find-postmaster.ts';
import { findFreePort } from '../../../../src/platform/db/embedded/ports.ts';
import { isAlive } from '../../../../src/platform/db/embedded/processes.ts';
import { chooseRunAs } from '../../../../src/platform/db/embedded/run-as.ts';
import {
  attachProcess,
  open,
  pidFile,
  postmasterPid,
  preparedFolder,
  query,
  readNote,
  succeeds,
  temporaryFolder,
  until,
  writeNote,
} from './harness.ts';

test('the last process to detach stops PostgreSQL, whichever started it', async () => {
  const dataDir = preparedFolder();
  const starter = await attachProcess(dataDir);
  const joiner = await attachProcess(dataDir);
  const pid = postmasterPid(dataDir);
  expect(joiner.url).toBe(starter.url);

  expect(await starter.close()).toBe(0);
  expect(await query(joiner.url, 'select 1')).toEqual([[1]]);

  expect(await joiner.close()).toBe(0);
  expect(isAlive(pid)).toBe(false);
  expect(existsSync(pidFile(dataDir))).toBe(false);
});

test('processes that attach and detach at the same moment share one PostgreSQL and stop it', async () => {
  const dataDir = temporaryFolder();
  const all = await Promise.all(Array.from({ length: 6 }, () => attachProcess(dataDir)));
  const pid = postmasterPid(dataDir);

  expect(new Set(all.map(({ url }) => url)).size).toBe(1);
  expect(await Promise.all(all.map((one) => one.close()))).toEqual([0, 0, 0, 0, 0, 0]);
  expect(isAlive(pid)).toBe(false);
});

test('a process that attaches while others detach gets a working database', async () => {
  const dataDir = preparedFolder();
  const first = await open(dataDir);
  await query(first.url, 'create table visits (id serial)');
  await first.close();

  const visitFourTimes = async () => {
    for (let visit = 0; visit < 4; visit++) {
      const visitor = await attachProcess(dataDir);
      await query(visitor.url, 'insert into visits default values');
      await visitor.close();
    }
  };
  await Promise.all([visitFourTimes(), visitFourTimes()]);

  expect(existsSync(pidFile(dataDir))).toBe(false);
  expect(await query((await open(dataDir)).url, 'select count(*)::int from visits')).toEqual([[8]]);
});

test('one process may attach twice, by any spelling of the path, and close twice', async () => {
  const dataDir = temporaryFolder();
  const alias = join(temporaryFolder(), 'alias');
  symlinkSync(dataDir, alias);
  const [one, other] = await Promise.all([open(dataDir), open(alias)]);
  expect(other.url).toBe(one.url);

  await one.close();
  await one.close();
  expect(await query(other.url, 'select 1')).toEqual([[1]]);
});

test("a copy of a running folder gets its own PostgreSQL and leaves the original's alone", async () => {
  const [original, copy] = [preparedFolder(), temporaryFolder()];
  const { url } = await open(original);
  await writeNote(url);
  await query(url, 'checkpoint');
  cpSync(original, copy, { recursive: true });

  const second = await open(copy);
  expect(second.url).not.toBe(url);
  expect(await readNote(second.url)).toBe('kept');
  await second.close();
  expect(await readNote(url)).toBe('kept');
});

test('Ctrl-C, which goes to a whole process group, does not reach PostgreSQL', async () => {
  const server = await attachProcess(preparedFolder());
  process.kill(-server.pid, 'SIGINT');
  await until(() => server.events.some((event) => event.interrupted));

  expect(await query(server.url, 'select 1')).toEqual([[1]]);
});

test('neither PostgreSQL nor its supervisor keeps a process alive', async () => {
  const { exited } = await attachProcess(preparedFolder(), { mode: 'leave' });

  expect(await exited).toBe(0);
});

test('a PostgreSQL that someone started by hand on the folder is left alone', async () => {
  const folder = await openDataFolder(preparedFolder());
  await (await open(folder.root)).close();
  const { bin, env } = await prepareBinaries(folder);
  const { wrapper = [], user } = await chooseRunAs(folder, bin);
  const [command, ...args] = [...wrapper, join(bin, 'postgres'), '-D', folder.cluster];
  const address = ['-h', '127.0.0.1', '-p', `${await findFreePort()}`, '-k', ''];
  const byHand = spawn(command, [...args, ...address], {
    ...user,
    env: { ...env, LC_ALL: 'C' },
    stdio: 'ignore',
  });
  onTestFinished(async () => {
    if (byHand.kill('SIGINT')) await once(byHand, 'exit');
  });
  await until(async () => (await readPidFile(folder))?.ready);

  await expect(open(folder.root)).rejects.toThrow('lock file "postmaster.pid" already exists');
  expect(postmasterPid(folder.root)).toBe(byHand.pid);
});

const CONTAINER = ['unshare', '--pid', '--fork', '--mount-proc'];

test.runIf(succeeds([...CONTAINER, 'true']))(
  'another container on the same folder is refused, and starts no second PostgreSQL',
  async () => {
    const dataDir = preparedFolder();
    const { url } = await open(dataDir);
    const pid = postmasterPid(dataDir);

    await expect(attachProcess(dataDir, { wrapper: CONTAINER })).rejects.toThrow(
      'in another container',
    );
    expect(postmasterPid(dataDir)).toBe(pid);
    expect(await query(url, 'select 1')).toEqual([[1]]);
  },
);
