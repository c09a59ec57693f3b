import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for `ms`, or until one of `signals` aborts. It never throws. */
export async function pause(ms: number, ...signals: AbortSignal[]): Promise<void> {
  // Not `AbortSignal.any`, which on Node 20 leaves a trace of each call on a long-lived signal.
  const done = new AbortController();
  const end = () => done.abort();
  for (const signal of signals) signal.addEventListener('abort', end);
  if (signals.some((signal) => signal.aborted)) end();
  await sleep(ms, undefined, { signal: done.signal }).catch(() => {});
  for (const signal of signals) signal.removeEventListener('abort', end);
}
