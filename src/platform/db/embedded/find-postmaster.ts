import { readFile, rm, stat } from 'node:fs/promises';
import { ExplainedError } from '../../../domain/errors.ts';
import { ignoreMissing } from '../../system/system-error.ts';
import type { DataFolder } from './data-folder.ts';
import { FileLock } from './file-lock.ts';
import { poll } from './poll.ts';
import { isListening } from './ports.ts';
import { isAlive, listProcesses, sendSignal } from './processes.ts';

/** PostgreSQL's main process, as its pid file describes it. */
export interface Postmaster {
  readonly pid: number;
  readonly port: number;
  /** False while it starts, replays its journal or stops. */
  readonly ready: boolean;
}

const NAME_PREFIX = 'inkgraph-';
/** How long unknown holders of the lock may take to end, as an abandoned initdb soon does. */
const STRANGER_SECONDS = 15;

/**
 * The name that PostgreSQL puts in the title of each of its processes. It comes from the folder's
 * identity, so a copy of the folder has another.
 */
export async function clusterName(folder: DataFolder): Promise<string> {
  const { dev, ino } = await stat(folder.root, { bigint: true });
  return `${NAME_PREFIX}${dev}-${ino}`;
}

export async function readPidFile(folder: DataFolder): Promise<Postmaster | undefined> {
  const text = (await readFile(folder.pidFile, 'utf8').catch(ignoreMissing)) ?? '';
  const [pid, , , port, , , , status] = text.split('\n');
  // Single-user mode writes its pid negated.
  const postmaster = { pid: Math.abs(Number(pid)), port: Number(port) };
  return postmaster.pid > 0 ? { ...postmaster, ready: status?.trim() === 'ready' } : undefined;
}

/**
 * The live postmaster of this folder. If there is none, clears away what a dead one left, so that
 * another can start. The caller must hold the turn lock.
 *
 * A pid proves nothing, as it may be a zombie's or reused. The lock that PostgreSQL's processes
 * inherit says whether any is left, and their titles say which they are.
 */
export async function findPostmaster(folder: DataFolder): Promise<Postmaster | undefined> {
  if (process.platform === 'win32') return findByPidFile(folder);

  const name = await clusterName(folder);
  const found = await poll(STRANGER_SECONDS, async () => {
    if (!(await FileLock.isHeld(folder.postgresLock))) return 'none';
    return identify(await readPidFile(folder), name);
  });
  if (!found) {
    throw new ExplainedError(
      `${folder.root} is in use by a PostgreSQL that cannot be reached from here, as in another container: run this command where that one runs, or stop it first.`,
    );
  }
  if (found !== 'none') return found;
  await removeStalePidFile(folder);
  return undefined;
}

/** Confirms the pid file, or else ends the backends that a dead postmaster left behind. */
async function identify(claimed: Postmaster | undefined, name: string) {
  const processes = listProcesses();
  const postmasters = processes.filter(({ command }) => command.includes(`cluster_name=${name} `));
  if (postmasters.length === 0) {
    // A busy backend does not notice the death, and keeps a new postmaster from starting.
    const orphans = processes.filter(({ command }) => command.startsWith(`postgres: ${name}: `));
    for (const { pid } of orphans) sendSignal(pid, 'SIGKILL');
  }
  if (!claimed || !postmasters.some(({ pid }) => pid === claimed.pid)) return undefined;
  return !claimed.ready || (await isListening(claimed.port)) ? claimed : undefined;
}

/** PostgreSQL takes any process with the recorded pid, even a zombie, for a running server. */
async function removeStalePidFile(folder: DataFolder): Promise<void> {
  const claimed = await readPidFile(folder);
  const command = claimed && listProcesses().find(({ pid }) => pid === claimed.pid)?.command;
  // A PostgreSQL started by hand holds no lock of ours, so only its pid file keeps a second out.
  const startedByHand =
    command && /(^|\/)postgres( -| ?$)/.test(command) && !command.includes(`=${NAME_PREFIX}`);
  if (!startedByHand) await rm(folder.pidFile, { force: true });
}

/** Windows passes no lock on to children, but it has no zombies and PostgreSQL ignores old pids. */
async function findByPidFile(folder: DataFolder): Promise<Postmaster | undefined> {
  const claimed = await readPidFile(folder);
  return claimed && isAlive(claimed.pid) && (await isListening(claimed.port)) ? claimed : undefined;
}
