import { randomBytes } from 'node:crypto';
import { chmod, mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { ExplainedError } from '../../../domain/errors.ts';
import { flushFolder } from '../../system/flush-folder.ts';
import { ignoreMissing } from '../../system/system-error.ts';
import { handOver } from './account.ts';
import type { DataFolder } from './data-folder.ts';
import { POSTGRES_MAJOR } from './installation.ts';
import type { Launcher } from './launcher.ts';

/** The name of both the role and its database. */
const NAME = 'inkgraph';

/** Whether DATA_DIR has a cluster. Refuses one that this release must not touch. */
export async function hasCluster(folder: DataFolder): Promise<boolean> {
  const entries = (await readdir(folder.cluster).catch(ignoreMissing)) ?? [];
  if (entries.length === 0) return false;

  const major = (await readFile(folder.versionFile, 'utf8').catch(ignoreMissing))?.trim();
  if (major && major !== POSTGRES_MAJOR) {
    throw new ExplainedError(
      `${folder.root} holds a database of PostgreSQL ${major} and this release has PostgreSQL ${POSTGRES_MAJOR}: run "inkgraph backup FILE" with the release that made it, then "inkgraph restore FILE" with this one and an empty DATA_DIR.`,
    );
  }
  const lacking = [folder.versionFile, folder.passwordFile]
    .map((path) => basename(path))
    .find((name) => !entries.includes(name));
  if (lacking) {
    throw new ExplainedError(
      `${folder.cluster} has no file ${lacking}, so it is damaged or not Inkgraph's: put the file back, or choose another DATA_DIR.`,
    );
  }
  return true;
}

/** Copies and container volumes loosen permissions, and PostgreSQL then refuses to start. */
export async function makeClusterPrivate(folder: DataFolder): Promise<void> {
  await chmod(folder.cluster, 0o700);
  await chmod(folder.passwordFile, 0o600);
}

export async function readUrl(folder: DataFolder, port: number): Promise<string> {
  const password = (await readFile(folder.passwordFile, 'utf8')).trim();
  return `postgres://${NAME}:${encodeURIComponent(password)}@127.0.0.1:${port}/${NAME}`;
}

/** Builds the cluster beside its place and renames it, so that it is there whole or not at all. */
export async function createCluster(folder: DataFolder, launcher: Launcher): Promise<void> {
  const draft = join(folder.staging, 'cluster');
  const passwordName = basename(folder.passwordFile);
  const passwordFile = join(folder.staging, passwordName);
  const password = randomBytes(24).toString('hex');

  await rm(folder.staging, { recursive: true, force: true });
  await mkdir(folder.staging, { mode: 0o700 });
  await writeFile(passwordFile, `${password}\n`, { mode: 0o600, flush: true });
  const { user } = launcher.installation.account;
  if (user) await handOver(folder.staging, user);

  await initdb(launcher, draft, passwordFile);
  await createRoleAndDatabase(launcher, draft, password);
  await rename(passwordFile, join(draft, passwordName));
  await flushFolder(draft);
  await rename(draft, folder.cluster);
  await rm(folder.staging, { recursive: true });
  await flushFolder(folder.root);
}

async function initdb(launcher: Launcher, cluster: string, passwordFile: string): Promise<void> {
  const args = [
    `--pgdata=${cluster}`,
    '--username=postgres',
    `--pwfile=${passwordFile}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
  ];
  // Text search and pg_trgm ask the C library what a letter is, whatever the provider, and
  // systems differ in which Unicode locale they have.
  for (const ctype of ['C.UTF-8', 'en_US.UTF-8']) {
    try {
      return await launcher.run('initdb', [...args, `--lc-ctype=${ctype}`]);
    } catch (error) {
      if (!String(error).includes('invalid locale name')) throw error;
    }
  }
  await launcher.run('initdb', args);
}

async function createRoleAndDatabase(launcher: Launcher, cluster: string, password: string) {
  // No superuser: one can run programs and read files, with root's rights if root started it.
  const statements = [
    `create role ${NAME} login createdb createrole password '${password}'`,
    `grant pg_monitor, pg_signal_backend, pg_checkpoint to ${NAME}`,
    `create database ${NAME} owner ${NAME} strategy file_copy`,
  ];
  const settings = [
    '--exit_on_error=on',
    '--log_min_error_statement=panic',
    '--log_checkpoints=off',
  ];
  const args = ['--single', '-D', cluster, ...settings, 'postgres'];
  await launcher.run('postgres', args, `${statements.join('\n')}\n`);
}
