import type { Clock } from '../../domain/clock.ts';

/** Waits for `ms`, or until one of `signals` aborts. It never throws. */
export function pause(clock: Clock, ms: number, ...signals: AbortSignal[]): Promise<void> {
  if (signals.some((signal) => signal.aborted)) return Promise.resolve();
  // On Node 20, `AbortSignal.any` leaks memory on a long-lived signal with each call.
  return new Promise((resolve) => {
    const end = () => {
      cancelTimer();
      for (const signal of signals) signal.removeEventListener('abort', end);
      resolve();
    };
    const cancelTimer = clock.setTimer(ms, end);
    for (const signal of signals) signal.addEventListener('abort', end);
  });
}
