import { readFile, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { ExplainedError } from '../../../domain/errors.ts';
import { createCluster, hasCluster, makeClusterPrivate, readUrl } from './cluster.ts';
import { type DataFolder, dataFolderAt, openDataFolder } from './data-folder.ts';
import { FileLock } from './file-lock.ts';
import type { Postmaster } from './find-postmaster.ts';
import { checkNamedFolder, type SearchPaths } from './installation.ts';
import { Launcher } from './launcher.ts';
import { poll } from './poll.ts';
import { findFreePort, isFree } from './ports.ts';
import { trimLog } from './postgres-log.ts';
import {
  findReadyPostmaster,
  START_SECONDS,
  startPostmaster,
  stopPostmaster,
} from './postmaster.ts';
import { isAlive } from './processes.ts';
import { describeRunningBuild } from './running-build.ts';

interface SupervisionCallbacks {
  /** PostgreSQL had died and is running again, whichever attached process restarted it. */
  onRestart(): void;
  /** An attempt to restart PostgreSQL failed, and will be retried. */
  onFailure(error: unknown): void;
}

const CHECK_INTERVAL_MS = 500;
const MAX_RETRY_INTERVAL_MS = 4_000;

/**
 * Attaches to the PostgreSQL in `dataDir`, creating, starting or recovering it as needed. Without
 * `search`, the npm copy is started.
 */
export async function openEmbeddedDatabase(
  dataDir: string,
  search: SearchPaths = {},
): Promise<EmbeddedDatabase> {
  // This check also runs if PostgreSQL is already up, since this process may have to restart it.
  await checkNamedFolder(search);
  try {
    const folder = await openDataFolder(dataDir);
    return await withControlLock(folder, async () => {
      const exists = await hasCluster(folder);
      const postmaster =
        (await findReadyPostmaster(folder)) ?? (await start(folder, search, exists));
      const url = await readUrl(folder, postmaster.port);
      const description = await describeRunningBuild(folder);
      const lock = await FileLock.take(folder.attachedLock, { shared: true });
      if (!lock) throw busyError(folder);
      return new EmbeddedDatabase(url, description, dataDir, folder, search, lock, postmaster);
    });
  } catch (error) {
    throw explainSystemError(error, dataDir);
  }
}

/** Whether `dataDir` holds a database. Unlike opening the database, this creates nothing. */
export async function hasEmbeddedDatabase(dataDir: string): Promise<boolean> {
  return hasCluster(dataFolderAt(dataDir)).catch((error: unknown) => {
    throw explainSystemError(error, dataDir);
  });
}

/**
 * One process's attachment to a data folder's PostgreSQL. The control lock serializes attaching,
 * restarting and detaching. A shared lock tells a detaching process whether others are attached.
 */
export class EmbeddedDatabase {
  readonly #closing = new AbortController();
  #supervisor: Promise<void> | undefined;
  #closed: Promise<void> | undefined;

  constructor(
    /** Stays the same while any process is attached, even after a crash. Its user has CREATEDB. */
    readonly url: string,
    /** Which PostgreSQL is running, whoever started it. For example `PostgreSQL 18.7 (npm copy)`. */
    public description: string,
    private readonly dataDir: string,
    private readonly folder: DataFolder,
    private readonly search: SearchPaths,
    private readonly attachedLock: FileLock,
    private postmaster: Postmaster,
  ) {}

  /**
   * Restarts PostgreSQL on the same port whenever it dies, until `close()`. Supervising does not
   * keep the process alive, and several attached processes may supervise at once.
   */
  supervise(callbacks: SupervisionCallbacks): void {
    this.#supervisor ??= this.#runSupervisor(callbacks);
  }

  /** Detaches, and stops PostgreSQL if no other live process is attached. */
  close(): Promise<void> {
    return (this.#closed ??= this.#detach());
  }

  async #runSupervisor(callbacks: SupervisionCallbacks): Promise<void> {
    const { signal } = this.#closing;
    let interval = CHECK_INTERVAL_MS;
    // The death is remembered, because another process may get the pid while restarts are failing.
    let isDead = false;
    for (;;) {
      await sleep(interval, undefined, { ref: false, signal }).catch(() => undefined);
      if (signal.aborted) return;
      try {
        isDead ||= !isAlive(this.postmaster.pid);
        if (isDead) {
          await withControlLock(this.folder, () => this.#restart());
          isDead = false;
          callbacks.onRestart();
        } else await trimLog(this.folder.log);
        interval = CHECK_INTERVAL_MS;
      } catch (error) {
        callbacks.onFailure(explainSystemError(error, this.dataDir));
        interval = Math.min(interval * 2, MAX_RETRY_INTERVAL_MS);
      }
    }
  }

  async #restart(): Promise<void> {
    const { folder, search, postmaster } = this;
    this.postmaster =
      (await findReadyPostmaster(folder)) ??
      (await startPostmaster(folder, await Launcher.prepare(folder, search), postmaster.port));
    this.description = await describeRunningBuild(folder);
  }

  async #detach(): Promise<void> {
    const { folder } = this;
    this.#closing.abort();
    // A restart in progress must finish first, or it would leave PostgreSQL running.
    await this.#supervisor;
    // Releasing before the control lock is safe: whoever gets that lock first checks for itself.
    this.attachedLock.release();
    await withControlLock(folder, async () => {
      if (!(await FileLock.isHeld(folder.attachedLock))) await stopPostmaster(folder);
    }).catch((error: unknown) => {
      throw explainSystemError(error, this.dataDir);
    });
  }
}

async function start(folder: DataFolder, search: SearchPaths, clusterExists: boolean) {
  const launcher = await Launcher.prepare(folder, search);
  await (clusterExists ? makeClusterPrivate(folder) : createCluster(folder, launcher));

  // Processes that are still attached know only the old port.
  if (await FileLock.isHeld(folder.attachedLock)) {
    return startPostmaster(folder, launcher, Number(await readFile(folder.portFile, 'utf8')));
  }
  for (;;) {
    const port = await findFreePort();
    await writeFile(folder.portFile, `${port}\n`, { mode: 0o600 });
    try {
      return await startPostmaster(folder, launcher, port);
    } catch (error) {
      // Try again only if another program took the port first.
      if (!String(error).includes('could not bind') || (await isFree(port))) throw error;
    }
  }
}

async function withControlLock<T>(folder: DataFolder, work: () => Promise<T>): Promise<T> {
  const lock = await poll(START_SECONDS, () => FileLock.take(folder.controlLock));
  if (!lock) throw busyError(folder);
  return work().finally(() => lock.release());
}

function busyError(folder: DataFolder): ExplainedError {
  return new ExplainedError(
    `Another process is stuck starting or stopping the database in ${folder.root}: end it and try again.`,
  );
}

function explainSystemError(error: unknown, dataDir: string): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const advice = String(error.syscall).startsWith('spawn')
    ? 'its programs do not run on this system, so set DATABASE_URL to your own PostgreSQL'
    : 'DATA_DIR must be a folder that this user can write to, and whose contents this user owns';
  return new ExplainedError(
    `The embedded database in ${dataDir} cannot be used (${error.message}): ${advice}.`,
    { cause: error },
  );
}
