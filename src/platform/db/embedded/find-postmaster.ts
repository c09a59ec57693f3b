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
  /** False while PostgreSQL is starting, replaying its write-ahead log or stopping. */
  readonly ready: boolean;
}

const NAME_PREFIX = 'inkgraph-';
/** How long to wait for unknown holders of the lock to exit, such as an abandoned initdb. */
const UNKNOWN_HOLDER_SECONDS = 15;

/**
 * The name that PostgreSQL puts in the title of each of its processes. It is made from the folder's
 * device and inode, so a copy of the folder gets a different name.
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
 * Finds the live postmaster of this folder. If there is none, removes what a dead one left behind,
 * so that another can start. The caller must hold the control lock.
 *
 * A pid proves nothing, since it may belong to a zombie or have been reused. The lock that
 * PostgreSQL's processes inherit shows whether any remain, and their titles identify them.
 */
export async function findPostmaster(folder: DataFolder): Promise<Postmaster | undefined> {
  if (process.platform === 'win32') return findByPidFile(folder);

  const name = await clusterName(folder);
  const found = await poll(UNKNOWN_HOLDER_SECONDS, async () => {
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

/** Confirms the pid file, or else kills the backends that a dead postmaster left behind. */
async function identify(recorded: Postmaster | undefined, name: string) {
  const processes = listProcesses();
  const postmasters = processes.filter(({ command }) => command.includes(`cluster_name=${name} `));
  if (postmasters.length === 0) {
    // A busy backend does not notice that its postmaster died, and blocks a new one from starting.
    const orphans = processes.filter(({ command }) => command.startsWith(`postgres: ${name}: `));
    for (const { pid } of orphans) sendSignal(pid, 'SIGKILL');
  }
  if (!recorded || !postmasters.some(({ pid }) => pid === recorded.pid)) return undefined;
  return !recorded.ready || (await isListening(recorded.port)) ? recorded : undefined;
}

/** PostgreSQL mistakes any process with the recorded pid, even a zombie, for a running server. */
async function removeStalePidFile(folder: DataFolder): Promise<void> {
  const recorded = await readPidFile(folder);
  const command = recorded && listProcesses().find(({ pid }) => pid === recorded.pid)?.command;
  // A PostgreSQL started by hand does not hold our lock, so only its pid file blocks a second one.
  const startedByHand =
    command && /(^|\/)postgres( -| ?$)/.test(command) && !command.includes(`=${NAME_PREFIX}`);
  if (!startedByHand) await rm(folder.pidFile, { force: true });
}

/** On Windows children inherit no lock, but there are no zombies and old pids are ignored. */
async function findByPidFile(folder: DataFolder): Promise<Postmaster | undefined> {
  const recorded = await readPidFile(folder);
  return recorded && isAlive(recorded.pid) && (await isListening(recorded.port))
    ? recorded
    : undefined;
}
