import { DAY, HOUR, MINUTE } from '../system/durations.ts';
import type { BackupState } from './backup-state-repository.ts';

/** The milliseconds until a day has passed since the last good backup, or 0 if one is due. */
export function msUntilDue({ lastGoodAt }: BackupState, now: number): number {
  // A time far in the future came from a wrong clock, and must not stop backups until then.
  if (lastGoodAt === null || lastGoodAt > now + DAY) return 0;
  return Math.max(lastGoodAt + DAY - now, 0);
}

/**
 * How long a server makes no backup after its start. The wait is shorter once restarts have
 * postponed a backup for an hour, or a server that restarts often would never make one.
 */
export function waitAfterStartMs({ postponedAt }: BackupState, startedAt: number): number {
  return postponedAt !== null && startedAt - postponedAt >= HOUR ? 2 * MINUTE : 10 * MINUTE;
}

/** The wait after a number of failures: 10 minutes, then 20, 40 and so on, up to 6 hours. */
export function waitAfterFailuresMs(failures: number): number {
  return Math.min(2 ** (failures - 1) * 10 * MINUTE, 6 * HOUR);
}
