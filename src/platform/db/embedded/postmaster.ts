import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ExplainedError } from '../../../domain/errors.ts';
import type { DataFolder } from './data-folder.ts';
import { clusterName, findPostmaster, type Postmaster, readPidFile } from './find-postmaster.ts';
import type { Launcher } from './launcher.ts';
import { poll } from './poll.ts';
import { isAlive, sendSignal } from './processes.ts';
import { readRunningBuild } from './running-build.ts';

/** These are passed at each start, so that a new release's settings apply to an old folder. */
const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  fsync: 'on',
  synchronous_commit: 'on',
  shared_buffers: '256MB',
  random_page_cost: '1.1',
  max_connections: '200',
  max_wal_size: '2GB',
  jit: 'off',
  timezone: 'UTC',
  // LOG is the level above ERROR. ERROR messages are left out because they quote rejected values.
  log_min_messages: 'log',
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
  log_checkpoints: 'off',
};

/** Long enough to replay a full write-ahead log on a slow disk. */
export const START_SECONDS = 600;

/** First a clean stop, then ones after which the write-ahead log is replayed. No commit is lost. */
const STOP_STEPS = [
  { signal: 'SIGINT', seconds: 30 },
  { signal: 'SIGQUIT', seconds: 10 },
  { signal: 'SIGKILL', seconds: 10 },
] as const;

/** Starts PostgreSQL and waits until it accepts connections. */
export async function startPostmaster(
  folder: DataFolder,
  launcher: Launcher,
  port: number,
): Promise<Postmaster> {
  const settings = {
    cluster_name: await clusterName(folder),
    port,
    ...SETTINGS,
    // Only `readRunningBuild` reads this setting. The programs on disk may be upgraded meanwhile.
    'inkgraph.version': launcher.installation.version,
  };
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const { child, failure } = await launcher.start('postgres', ['-D', folder.cluster, ...flags]);
  child.unref();

  const postmaster = await poll(START_SECONDS, async () => {
    if (child.exitCode !== null || child.signalCode !== null) throw await failure();
    const recorded = await readPidFile(folder);
    return recorded?.ready && recorded.pid === child.pid ? recorded : undefined;
  });
  if (!postmaster) throw notReadyError(folder);
  return postmaster;
}

/** Finds a running postmaster, if any. Waits for one that is starting or stopping. */
export async function findReadyPostmaster(folder: DataFolder): Promise<Postmaster | undefined> {
  const settled = await poll(START_SECONDS, async () => {
    const postmaster = await findPostmaster(folder);
    return postmaster?.ready === false ? undefined : { postmaster };
  });
  if (!settled) throw notReadyError(folder);
  return settled.postmaster;
}

/** Stops PostgreSQL, or its remaining processes, and waits until they have exited. */
export async function stopPostmaster(folder: DataFolder): Promise<void> {
  for (const { signal, seconds } of STOP_STEPS) {
    const postmaster = await findPostmaster(folder);
    if (!postmaster) return;
    await signalPostmaster(folder, postmaster.pid, signal);
    await poll(seconds, () => !isAlive(postmaster.pid));
  }
  if (await findPostmaster(folder)) {
    throw new ExplainedError(`The embedded PostgreSQL does not stop: see ${folder.log}.`);
  }
}

async function signalPostmaster(folder: DataFolder, pid: number, signal: NodeJS.Signals) {
  if (process.platform !== 'win32') return void sendSignal(pid, signal);
  // On Windows, any signal from Node kills the process, but pg_ctl can emulate signals.
  const { bin } = await readRunningBuild(folder);
  await promisify(execFile)(join(bin, 'pg_ctl'), ['kill', signal.replace('SIG', ''), `${pid}`]);
}

function notReadyError(folder: DataFolder): ExplainedError {
  return new ExplainedError(
    `The embedded PostgreSQL is not ready after ${START_SECONDS} seconds: see ${folder.log}.`,
  );
}
