import { execFile } from 'node:child_process';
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

/** Which system user PostgreSQL runs as. With neither field, it is the user of this process. */
export interface RunAs {
  /** A command, such as `unshare`, that is put in front of PostgreSQL's command line. */
  readonly wrapper?: readonly string[];
  /** Another user, who must then own the cluster. */
  readonly user?: User;
}

const UNPRIVILEGED_USERS = ['nobody', 'daemon'];
const OTHERS_MAY_ENTER = 0o001;

/**
 * PostgreSQL refuses to run as root. So root runs it in the first way that applies: as the
 * cluster's owner, if that is another user; in a user namespace, where it has another uid but can
 * still reach root's private folders; or as an unprivileged user, who must then own the cluster.
 */
export async function chooseRunAs(folder: DataFolder, bin: string): Promise<RunAs> {
  if (process.getuid?.() !== 0) return {};

  const owner = await stat(folder.cluster).catch(ignoreMissing);
  if (owner && owner.uid !== 0) {
    const user = { uid: owner.uid, gid: owner.gid };
    await requireAccess(user, folder, bin);
    return { user };
  }

  const user = await findUnprivilegedUser();
  const mapping = ['--user', `--map-user=${user.uid}`, `--map-group=${user.gid}`];
  // A namespace can also lose access: inside it, root cannot enter other users' private folders.
  const probe = ['test', '-w', folder.root, '-a', '-x', join(bin, 'postgres')];
  if ((await tryCommand('unshare', [...mapping, ...probe])) !== undefined) {
    return { wrapper: ['unshare', ...mapping] };
  }

  await requireAccess(user, folder, bin);
  return { user };
}

/** If root still owns the cluster, transfers it to the user who will run PostgreSQL, if any. */
export async function chownCluster(folder: DataFolder, { user }: RunAs): Promise<void> {
  const owner = await stat(folder.cluster).catch(ignoreMissing);
  if (user && owner?.uid === 0) await chownTree(folder.cluster, user);
}

/** Changes the owner of a whole tree. The top folder is last, so its owner shows completion. */
export async function chownTree(path: string, { uid, gid }: User): Promise<void> {
  for (const entry of await readdir(path, { withFileTypes: true })) {
    const inner = join(path, entry.name);
    await (entry.isDirectory() ? chownTree(inner, { uid, gid }) : lchown(inner, uid, gid));
  }
  await lchown(path, uid, gid);
}

async function findUnprivilegedUser(): Promise<User> {
  for (const name of UNPRIVILEGED_USERS) {
    const uid = Number(await tryCommand('id', ['-u', name]));
    const gid = Number(await tryCommand('id', ['-g', name]));
    // On macOS nobody's uid is 2^32 - 2, which Node cannot switch to.
    if (uid > 0 && uid < 2 ** 31) return { uid, gid };
  }
  throw new ExplainedError(
    'PostgreSQL cannot run as root and this system has no user "nobody": run Inkgraph as an ordinary user, or set DATABASE_URL.',
  );
}

async function requireAccess(user: User, folder: DataFolder, bin: string): Promise<void> {
  await requireReachable(user, bin);
  await allowTraversal(folder);
  await requireReachable(user, folder.root);
}

async function requireReachable(user: User, path: string): Promise<void> {
  if ((await tryCommand('test', ['-x', path], user)) !== undefined) return;
  throw new ExplainedError(
    `PostgreSQL cannot run as root, and user ${user.uid}, who would run it here, cannot reach ${path}: move it out of private folders (to /srv, say), run Inkgraph as an ordinary user, or set DATABASE_URL.`,
  );
}

/** Lets other users traverse a private DATA_DIR, unless that would expose someone else's files. */
async function allowTraversal(folder: DataFolder): Promise<void> {
  const { root, cluster, staging, log } = folder;
  const { mode } = await stat(root);
  if (mode & OTHERS_MAY_ENTER) return;
  const ours = [cluster, staging, log, folder.run].map((path) => basename(path));
  const backups = await stat(folder.backups).catch(ignoreMissing);
  if (backups?.isDirectory() && !(backups.mode & OTHERS_MAY_ENTER))
    ours.push(basename(folder.backups));
  const names = await readdir(root);
  if (names.every((name) => ours.includes(name))) await chmod(root, mode | OTHERS_MAY_ENTER);
}

/** Returns what the command printed, or undefined if it failed. */
async function tryCommand(
  command: string,
  args: string[],
  user?: User,
): Promise<string | undefined> {
  try {
    return (await promisify(execFile)(command, args, { ...user, env: {} })).stdout;
  } catch {
    return undefined;
  }
}
