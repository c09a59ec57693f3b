import { readFile, writeFile } from 'node:fs/promises';
import { ExplainedError } from '../../../domain/errors.ts';
import { createCluster, hasCluster, makeClusterPrivate, readUrl } from './cluster.ts';
import type { DataFolder } from './data-folder.ts';
import { FileLock } from './file-lock.ts';
import type { Postmaster } from './find-postmaster.ts';
import type { Search } from './installation.ts';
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

/**
 * One process's share in a data folder's PostgreSQL. Processes take turns to attach, restart and
 * detach, and each keeps a shared lock while attached, by which the last one knows itself.
 */
export class Attachment {
  private dead = false;

  private constructor(
    readonly url: string,
    public description: string,
    private readonly folder: DataFolder,
    private readonly search: Search,
    private readonly lock: FileLock,
    private postmaster: Postmaster,
  ) {}

  /** Joins the running PostgreSQL, or starts it, or first creates its cluster. */
  static async open(folder: DataFolder, search: Search): Promise<Attachment> {
    return inTurn(folder, async () => {
      const exists = await hasCluster(folder);
      const postmaster =
        (await findReadyPostmaster(folder)) ?? (await start(folder, search, exists));
      const url = await readUrl(folder, postmaster.port);
      const description = await describeRunningBuild(folder);
      const lock = await FileLock.take(folder.attachedLock, { shared: true });
      if (!lock) throw busy(folder);
      return new Attachment(url, description, folder, search, lock, postmaster);
    });
  }

  /** Brings PostgreSQL back on the same port if it has died, and answers whether it had. */
  async revive(): Promise<boolean> {
    const { folder, search, postmaster } = this;
    // Remembered, because the pid may go to another process while restarts fail.
    this.dead ||= !isAlive(postmaster.pid);
    if (!this.dead) {
      await trimLog(folder.log);
      return false;
    }
    await inTurn(folder, async () => {
      this.postmaster =
        (await findReadyPostmaster(folder)) ??
        (await startPostmaster(folder, await Launcher.prepare(folder, search), postmaster.port));
      this.description = await describeRunningBuild(folder);
    });
    this.dead = false;
    return true;
  }

  async close(): Promise<void> {
    const { folder } = this;
    // Whoever attaches or leaves before our turn comes will see to PostgreSQL in theirs.
    this.lock.release();
    await inTurn(folder, async () => {
      if (!(await FileLock.isHeld(folder.attachedLock))) await stopPostmaster(folder);
    });
  }
}

async function start(
  folder: DataFolder,
  search: Search,
  clusterExists: boolean,
): Promise<Postmaster> {
  const launcher = await Launcher.prepare(folder, search);
  await (clusterExists ? makeClusterPrivate(folder) : createCluster(folder, launcher));

  // Processes that are still attached know only the old address.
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

async function inTurn<T>(folder: DataFolder, work: () => Promise<T>): Promise<T> {
  const turn = await poll(START_SECONDS, () => FileLock.take(folder.turnLock));
  if (!turn) throw busy(folder);
  try {
    return await work();
  } finally {
    turn.release();
  }
}

function busy(folder: DataFolder): ExplainedError {
  return new ExplainedError(
    `Another process is stuck starting or stopping the database in ${folder.root}: end it and try again.`,
  );
}
