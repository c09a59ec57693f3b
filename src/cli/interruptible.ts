import { once } from 'node:events';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { ExplainedError } from '../domain/errors.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const TIDYING_MS = 3_000;

export class Interrupted extends ExplainedError {
  /** What a shell reports for a process that the signal has killed. */
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super('Interrupted before the work was done.');
    this.exitCode = 128 + constants.signals[signal];
  }
}

/**
 * Aborts with `Interrupted` at Ctrl-C or a request to stop, which no longer kill the process. A
 * terminal and npm each pass Ctrl-C on, so a second signal must not cut the stop short.
 */
export function watchForStop(): AbortSignal {
  const stop = new AbortController();
  for (const name of STOP_SIGNALS) process.on(name, () => stop.abort(new Interrupted(name)));
  return stop.signal;
}

export async function untilAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, 'abort');
}

/**
 * Opens something, works on it and closes it. A signal closes it early, which makes the work fail at
 * its next step, and throws `Interrupted`. Work that gets done all the same is reported as done.
 */
export async function interruptible<Opened extends { close(): Promise<void> }, Result>(
  open: (stop: AbortSignal) => Promise<Opened>,
  work: (opened: Opened) => Promise<Result>,
): Promise<Result> {
  const stop = watchForStop();
  const opened = await open(stop);
  const giveUp = async () => {
    await untilAborted(stop);
    await opened.close();
    // Time for the work to remove a half-written file. It may also be stuck, as on a full pipe.
    await sleep(TIDYING_MS, undefined, { ref: false });
    throw stop.reason;
  };
  try {
    stop.throwIfAborted();
    return await Promise.race([work(opened), giveUp()]);
  } catch (error) {
    throw stop.aborted ? stop.reason : error;
  } finally {
    await opened.close();
  }
}
