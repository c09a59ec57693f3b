import { randomBytes } from 'node:crypto';
import { chmod, mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { ExplainedError } from '../../../domain/errors.ts';
import { flushFolder } from '../../system/flush-folder.ts';
import { ignoreMissing } from '../../system/system-error.ts';
import type { DataFolder } from './data-folder.ts';
import { POSTGRES_MAJOR } from './installation.ts';
import type { Launcher } from './launcher.ts';
import { chownTree } from './run-as.ts';

/** The name of both the role and its database. */
const NAME = 'inkgraph';

/** Whether DATA_DIR has a cluster. Throws if this release must not touch that cluster. */
export async function hasCluster(folder: DataFolder): Promise<boolean> {
  const entries = (await readdir(folder.cluster).catch(ignoreMissing)) ?? [];
  if (entries.length === 0) return false;

  const major = (await readFile(folder.versionFile, 'utf8').catch(ignoreMissing))?.trim();
  if (major && major !== POSTGRES_MAJOR) {
    throw new ExplainedError(
      `${folder.root} holds a database of PostgreSQL ${major} and this release has PostgreSQL ${POSTGRES_MAJOR}: run "inkgraph backup FILE" with the release that made it, then "inkgraph restore FILE" with this one and an empty DATA_DIR.`,
    );
  }
  const missing = [folder.versionFile, folder.passwordFile]
    .map((path) => basename(path))
    .find((name) => !entries.includes(name));
  if (missing) {
    throw new ExplainedError(
      `${folder.cluster} has no file ${missing}, so it is damaged or not Inkgraph's: put the file back, or choose another DATA_DIR.`,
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

/** Builds the cluster in a staging folder and then renames it, so that creation is atomic. */
export async function createCluster(folder: DataFolder, launcher: Launcher): Promise<void> {
  const staged = join(folder.staging, 'cluster');
  const passwordName = basename(folder.passwordFile);
  const passwordFile = join(folder.staging, passwordName);
  const password = randomBytes(24).toString('hex');

  await rm(folder.staging, { recursive: true, force: true });
  await mkdir(folder.staging, { mode: 0o700 });
  await writeFile(passwordFile, `${password}\n`, { mode: 0o600, flush: true });
  const { user } = launcher.installation.runAs;
  if (user) await chownTree(folder.staging, user);

  await initdb(launcher, staged, passwordFile);
  await createRoleAndDatabase(launcher, staged, password);
  await rename(passwordFile, join(staged, passwordName));
  await flushFolder(staged);
  await rename(staged, folder.cluster);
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
  // The role is no superuser, since one can run programs and read files, possibly as root.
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
