import { execFile, type ExecFileOptions } from 'node:child_process';
import { chmod, lchown, readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { ExplainedError } from '../../../domain/errors.ts';
import { ignoreMissing } from '../../system/system-error.ts';
import type { DataFolder } from './data-folder.ts';

interface User {
  readonly uid: number;
  readonly gid: number;
}

/** Whom PostgreSQL runs as. With neither field, it is whoever runs this process. */
export interface Account {
  /** A command that runs the command after it. */
  readonly wrapper?: readonly string[];
  /** Another user, who must then own the cluster. */
  readonly user?: User;
}

const UNPRIVILEGED_USERS = ['nobody', 'daemon'];
const OTHERS_MAY_ENTER = 0o001;

/**
 * PostgreSQL refuses to run as root. Root therefore runs it as the cluster's owner if that is
 * someone else; else in a user namespace, where it has another uid yet still reaches root's private
 * folders; else as an unprivileged user, who must then be given the cluster.
 */
export async function chooseAccount(folder: DataFolder, bin: string): Promise<Account> {
  if (process.getuid?.() !== 0) return {};

  const owner = await stat(folder.cluster).catch(ignoreMissing);
  if (owner && owner.uid !== 0) {
    const user = { uid: owner.uid, gid: owner.gid };
    await requireAccess(user, folder, bin);
    return { user };
  }

  const user = await findUnprivilegedUser();
  const mapping = ['--user', `--map-user=${user.uid}`, `--map-group=${user.gid}`];
  // A namespace can also lose access: in it, root is a stranger in other users' private folders.
  const probe = ['test', '-w', folder.root, '-a', '-x', join(bin, 'postgres')];
  if (await succeeds('unshare', [...mapping, ...probe])) {
    return { wrapper: ['unshare', ...mapping] };
  }

  await requireAccess(user, folder, bin);
  return { user };
}

/** Gives a cluster that is still root's to the user who is to run it, if there is one. */
export async function handOverCluster(folder: DataFolder, { user }: Account): Promise<void> {
  const owner = await stat(folder.cluster).catch(ignoreMissing);
  if (user && owner?.uid === 0) await handOver(folder.cluster, user);
}

/** Gives a folder and all in it to a user. The folder goes last, as the sign that all is done. */
export async function handOver(path: string, { uid, gid }: User): Promise<void> {
  for (const entry of await readdir(path, { withFileTypes: true })) {
    const inner = join(path, entry.name);
    await (entry.isDirectory() ? handOver(inner, { uid, gid }) : lchown(inner, uid, gid));
  }
  await lchown(path, uid, gid);
}

async function findUnprivilegedUser(): Promise<User> {
  for (const name of UNPRIVILEGED_USERS) {
    const [uid, gid] = await Promise.all([lookUp('-u', name), lookUp('-g', name)]);
    // On macOS nobody's uid is 2^32 - 2, which Node cannot switch to.
    if (uid > 0 && uid < 2 ** 31) return { uid, gid };
  }
  throw new ExplainedError(
    'PostgreSQL cannot run as root and this system has no user "nobody": run Inkgraph as an ordinary user, or set DATABASE_URL.',
  );
}

function lookUp(flag: string, name: string): Promise<number> {
  return run('id', [flag, name]).then(
    ({ stdout }) => Number(stdout),
    () => NaN,
  );
}

async function requireAccess(user: User, folder: DataFolder, bin: string): Promise<void> {
  await requireReachable(user, bin);
  await letOthersEnter(folder);
  await requireReachable(user, folder.root);
}

async function requireReachable(user: User, path: string): Promise<void> {
  if (await succeeds('test', ['-x', path], user)) return;
  throw new ExplainedError(
    `PostgreSQL cannot run as root, and user ${user.uid}, who would run it here, cannot reach ${path}: move it out of private folders (to /srv, say), run Inkgraph as an ordinary user, or set DATABASE_URL.`,
  );
}

/** Opens a private DATA_DIR for passing through, unless it holds files that this would expose. */
async function letOthersEnter(folder: DataFolder): Promise<void> {
  const { root, cluster, staging, log } = folder;
  const { mode } = await stat(root);
  if (mode & OTHERS_MAY_ENTER) return;
  const ours = [cluster, staging, log, folder.run].map((path) => basename(path));
  const names = await readdir(root);
  if (names.every((name) => ours.includes(name))) await chmod(root, mode | OTHERS_MAY_ENTER);
}

function succeeds(command: string, args: string[], user?: User): Promise<boolean> {
  return run(command, args, user).then(
    () => true,
    () => false,
  );
}

async function run(command: string, args: string[], options?: ExecFileOptions) {
  return promisify(execFile)(command, args, { ...options, env: {} });
}
