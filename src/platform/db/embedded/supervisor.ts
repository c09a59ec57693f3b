import { setTimeout as sleep } from 'node:timers/promises';

export interface SupervisionReport {
  /** PostgreSQL had died and is back, whichever attached process started it. */
  onRestart(): void;
  /** An attempt to start it failed. Another follows. */
  onFailure(error: unknown): void;
}

const INTERVAL_MS = 500;
const MAX_INTERVAL_MS = 4_000;

/**
 * Calls `revive`, which answers whether there was a restart, until `signal` aborts: twice a second,
 * and less often while it fails. The waiting does not keep the process alive.
 */
export async function runSupervisor(
  revive: () => Promise<boolean>,
  report: SupervisionReport,
  signal: AbortSignal,
): Promise<void> {
  let interval = INTERVAL_MS;
  for (;;) {
    await sleep(interval, undefined, { ref: false, signal }).catch(() => undefined);
    if (signal.aborted) return;
    try {
      if (await revive()) report.onRestart();
      interval = INTERVAL_MS;
    } catch (error) {
      report.onFailure(error);
      interval = Math.min(interval * 2, MAX_INTERVAL_MS);
    }
  }
}
