import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ExplainedError } from '../../../../src/domain/errors.ts';
import {
  open,
  pidFile,
  query,
  readNote,
  startProcess,
  temporaryFolder,
  until,
  writeNote,
} from './harness.ts';

const modeOf = (path) => statSync(path).mode & 0o777;

test('a new database is durable, tuned, and reachable only on loopback with its password', async () => {
  const dataDir = temporaryFolder();
  const { url } = await open(dataDir);
  const passwordFile = join(dataDir, 'postgres/inkgraph.password');

  expect(url).toMatch(/^postgres:\/\/inkgraph:[0-9a-f]{48}@127\.0\.0\.1:\d+\/inkgraph$/);
  expect(readFileSync(passwordFile, 'utf8').trim()).toBe(new URL(url).password);
  expect(modeOf(passwordFile)).toBe(0o600);
  expect(readdirSync(dataDir).sort()).toEqual(['postgres', 'postgres.log', 'postgres.run']);
  await expect(query(url.replace(/:\w+@/, ':wrong@'), 'select 1')).rejects.toMatchObject({
    code: '28P01',
  });

  const settings = await query(url, 'select name, current_setting(name) from pg_settings');
  expect(Object.fromEntries(settings)).toMatchObject({
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    fsync: 'on',
    synchronous_commit: 'on',
    shared_buffers: '256MB',
    random_page_cost: '1.1',
    max_connections: '200',
    max_wal_size: '2GB',
    jit: 'off',
    TimeZone: 'UTC',
  });
});

test('case rules, text search and trigrams handle letters beyond ASCII', async () => {
  const { url } = await open(temporaryFolder());
  await query(url, 'create extension pg_trgm; create extension unaccent');

  const rows = await query(
    url,
    `select upper('éж'), unaccent('é'), to_tsvector('simple', 'ЖУК—École')::text, similarity('жук', 'ЖУК')`,
  );
  expect(rows).toEqual([['ÉЖ', 'e', "'école':2 'жук':1", 1]]);
});

test('the role may clone and drop databases, but is no superuser', async () => {
  const { url } = await open(temporaryFolder());
  await query(url, 'create database original');
  await writeNote(url.replace(/inkgraph$/, 'original'));
  await query(url, 'create database copy template original');
  await query(url, 'drop database original with (force)');

  expect(await readNote(url.replace(/inkgraph$/, 'copy'))).toBe('kept');
  expect(await query(url, 'show is_superuser')).toEqual([['off']]);
  expect(await query(url.replace('//inkgraph', '//postgres'), 'show is_superuser')).toEqual([
    ['on'],
  ]);
});

test('a long path with spaces, quotes and other scripts works', async () => {
  const parent = temporaryFolder();
  chmodSync(parent, 0o755);
  const dataDir = join(
    parent,
    `my "blog's" $HOME 日本語`,
    ...Array(4).fill('long name '.repeat(18)),
  );
  const first = await open(dataDir);
  await writeNote(first.url);
  await first.close();

  expect(await readNote((await open(dataDir)).url)).toBe('kept');
});

test('a path too long for PostgreSQL is refused', async () => {
  const parent = temporaryFolder();
  const name = 'x'.repeat(Math.floor((950 - parent.length) / 4));

  await expect(open(join(parent, name, name, name, name))).rejects.toThrow('at most 900 bytes');
});

test.each([
  ['while initdb runs', 'postgres.new/cluster/global'],
  ['as PostgreSQL starts', 'postgres/postmaster.pid'],
])('a first start that is killed %s is completed by the next', async (_, sign) => {
  const dataDir = temporaryFolder();
  const first = startProcess(dataDir);
  await until(() => existsSync(join(dataDir, sign)) || first.events.length);
  await first.kill();

  const database = await open(dataDir);
  expect(await query(database.url, 'select current_database()')).toEqual([['inkgraph']]);
  await database.close();
  expect(existsSync(pidFile(dataDir))).toBe(false);
  expect(existsSync(join(dataDir, 'postgres.new'))).toBe(false);
});

test('a folder of another major version is refused with the steps to move it, and left as it is', async () => {
  const dataDir = temporaryFolder();
  mkdirSync(join(dataDir, 'postgres'));
  writeFileSync(join(dataDir, 'postgres/PG_VERSION'), '17\n');

  await expect(open(dataDir)).rejects.toThrow(
    /PostgreSQL 17 .+ PostgreSQL 18: run "inkgraph backup FILE" with the release that made it, then "inkgraph restore FILE" with this one/,
  );
  expect(readdirSync(join(dataDir, 'postgres'))).toEqual(['PG_VERSION']);
});

test("someone else's files in the cluster's place are refused, and left as they are", async () => {
  const dataDir = temporaryFolder();
  mkdirSync(join(dataDir, 'postgres'));
  writeFileSync(join(dataDir, 'postgres/notes.txt'), 'mine');

  await expect(open(dataDir)).rejects.toThrow("damaged or not Inkgraph's");
  expect(readdirSync(join(dataDir, 'postgres'))).toEqual(['notes.txt']);
});

test('a DATA_DIR that is a file is explained', async () => {
  const file = join(temporaryFolder(), 'file');
  writeFileSync(file, '');

  const error = await open(file).catch((error) => error);
  expect(error).toBeInstanceOf(ExplainedError);
  expect(error.message).toContain('DATA_DIR must be a folder');
});
