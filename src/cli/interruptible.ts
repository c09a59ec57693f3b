import { once } from 'node:events';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { ExplainedError } from '../domain/errors.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CLEANUP_MS = 3_000;

export class InterruptedError extends ExplainedError {
  /** The exit code that a shell reports for a process that this signal has killed. */
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super('Interrupted before the work was done.');
    this.exitCode = 128 + constants.signals[signal];
  }
}

/**
 * Returns an `AbortSignal` that a stop signal aborts with `InterruptedError`, in place of killing
 * the process. A terminal and npm each forward Ctrl-C, so a second signal must have no effect.
 */
export function watchForStop(): AbortSignal {
  const stop = new AbortController();
  for (const name of STOP_SIGNALS) process.on(name, () => stop.abort(new InterruptedError(name)));
  return stop.signal;
}

export async function untilAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, 'abort');
}

/**
 * Opens a resource, runs `work` on it and closes it. A stop signal closes it early, which makes the
 * work fail at its next step, and throws `InterruptedError`. Work that still finishes succeeds.
 */
export async function interruptible<Opened extends { close(): Promise<void> }, Result>(
  open: (stop: AbortSignal) => Promise<Opened>,
  work: (opened: Opened) => Promise<Result>,
): Promise<Result> {
  const stop = watchForStop();
  const opened = await open(stop);
  const closeOnStop = async () => {
    await untilAborted(stop);
    await opened.close();
    // Give the work time to remove a half-written file. It may also be stuck, as on a full pipe.
    await sleep(CLEANUP_MS, undefined, { ref: false });
    throw stop.reason;
  };
  try {
    stop.throwIfAborted();
    return await Promise.race([work(opened), closeOnStop()]);
  } catch (error) {
    throw stop.aborted ? stop.reason : error;
  } finally {
    await opened.close();
  }
}
