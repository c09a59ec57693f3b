import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { openApp } from '../../src/app.ts';
import { parseConfig } from '../../src/config.ts';
import { createCluster } from '../../src/platform/db/embedded/cluster.ts';
import { openDataFolder } from '../../src/platform/db/embedded/data-folder.ts';
import { openEmbeddedDatabase } from '../../src/platform/db/embedded/embedded-database.ts';
import { Launcher } from '../../src/platform/db/embedded/launcher.ts';
import { findFreePort } from '../../src/platform/db/embedded/ports.ts';
import { startPostmaster } from '../../src/platform/db/embedded/postmaster.ts';
import { bundleCli } from './bundle-cli.ts';

/** No test crashes the shared PostgreSQL, so its data need not reach the disk. */
const SHARED_SETTINGS = [
  '--fsync=off',
  '--synchronous_commit=off',
  '--full_page_writes=off',
  '--max_connections=400',
];

/**
 * Starts one PostgreSQL for the run, or uses TEST_DATABASE_URL (a user who may create databases).
 * Migrates a template database for the tests to clone, and bundles the command.
 */
export default async function setup({ provide }) {
  const folders = [1, 2, 3].map(() => mkdtempSync(join(tmpdir(), 'inkgraph-test-')));
  const [dataDir, preparedCluster, cliFolder] = folders;
  // Ctrl-C skips the teardown below, and does not reach PostgreSQL.
  process.once('exit', () => {
    const pidFile = join(dataDir, 'postgres/postmaster.pid');
    if (existsSync(pidFile)) process.kill(parseInt(readFileSync(pidFile, 'utf8')), 'SIGQUIT');
  });
  const [embedded, bundledCli] = await Promise.all([
    process.env.TEST_DATABASE_URL ? null : startSharedPostgres(dataDir, preparedCluster),
    bundleCli(cliFolder),
  ]);
  const url = embedded?.url ?? process.env.TEST_DATABASE_URL;
  const template = `template_${process.pid}`;

  const sql = postgres(url, { max: 1 });
  await sql`create database ${sql(template)}`;
  const templateUrl = Object.assign(new URL(url), { pathname: template }).href;
  await (await openApp(parseConfig({ DATABASE_URL: templateUrl }), 'command')).close();
  // Copying files takes half the CPU time, but forces checkpoints, which are slow with fsync.
  provide('postgres', { url, template, strategy: embedded ? 'file_copy' : 'wal_log' });
  provide('bundledCli', bundledCli);
  if (embedded) provide('preparedCluster', preparedCluster);

  return async () => {
    await sql`drop database ${sql(template)}`;
    await sql.end();
    await embedded?.close();
    for (const folder of folders) rmSync(folder, { recursive: true });
  };
}

/**
 * Starts an embedded database whose `SHARED_SETTINGS` override the usual ones. Leaves a copy of its
 * unused cluster in `preparedCluster`.
 */
async function startSharedPostgres(dataDir, preparedCluster) {
  const folder = await openDataFolder(dataDir);
  const launcher = await Launcher.prepare(folder, {});
  await createCluster(folder, launcher);
  cpSync(folder.cluster, preparedCluster, { recursive: true });
  const start = (program, args) => launcher.start(program, [...args, ...SHARED_SETTINGS]);
  await startPostmaster(folder, { ...launcher, start }, await findFreePort());
  return openEmbeddedDatabase(dataDir);
}
