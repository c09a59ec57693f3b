import { chmod, mkdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { ExplainedError } from '../../../domain/errors.ts';

/** PostgreSQL truncates paths at 1,024 bytes, and appends its own file names to DATA_DIR. */
const MAX_PATH_BYTES = 900;

/** The paths inside DATA_DIR. Later releases must be able to open this layout. */
export type DataFolder = Readonly<ReturnType<typeof layOut>>;

function layOut(root: string) {
  const cluster = join(root, 'postgres');
  const run = join(root, 'postgres.run');
  return {
    root,
    cluster,
    versionFile: join(cluster, 'PG_VERSION'),
    pidFile: join(cluster, 'postmaster.pid'),
    /** The command line of the latest start, which PostgreSQL writes. */
    commandFile: join(cluster, 'postmaster.opts'),
    /** The password is inside the cluster, so that no rename or copy can separate the two. */
    passwordFile: join(cluster, 'inkgraph.password'),
    /** Where a first start builds the cluster. */
    staging: join(root, 'postgres.new'),
    log: join(root, 'postgres.log'),
    /** Where daily backups go, unless BACKUP_DIR is set. */
    backups: join(root, 'backups'),
    /** Holds nothing that matters once every process has ended. */
    run,
    portFile: join(run, 'port'),
    libraryLinks: join(run, 'lib'),
    /** Held by the one process that is attaching, detaching or restarting PostgreSQL. */
    controlLock: join(run, 'turn.lock'),
    /** Shared by every attached process. */
    attachedLock: join(run, 'attached.lock'),
    /** Inherited by every PostgreSQL process that works on this folder. */
    postgresLock: join(run, 'postgres.lock'),
  };
}

/** Creates DATA_DIR if it is missing. Every spelling of its path gives the same layout. */
export async function openDataFolder(dataDir: string): Promise<DataFolder> {
  await mkdir(dataDir, { recursive: true, mode: 0o755 });
  const folder = layOut(await realpath(dataDir));
  if (Buffer.byteLength(folder.root) > MAX_PATH_BYTES) {
    throw new ExplainedError(
      `The full path of DATA_DIR is too long for PostgreSQL: choose one of at most ${MAX_PATH_BYTES} bytes.`,
    );
  }
  await makeReadableFolder(folder.run);
  return folder;
}

/** Returns the layout of a folder that may not exist. */
export function dataFolderAt(dataDir: string): DataFolder {
  return layOut(dataDir);
}

/** Makes a folder that PostgreSQL can enter as another user, whatever the umask. */
export async function makeReadableFolder(path: string): Promise<void> {
  const created = await mkdir(path, { recursive: true });
  if (created !== undefined) await chmod(path, 0o755);
}
