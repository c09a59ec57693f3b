/** The time after a mail to a moderator in which new comments are gathered for the next one. */
export interface Pause {
  readonly endsAt: Date;
  readonly lengthMs: number;
}

const SHORTEST_MS = 15_000;
const LONGEST_MS = 15 * 60_000;
const GROWTH = 4;

/** Pauses grow while comments keep coming. A quiet time as long as the last pause resets them. */
export function nextPause(last: Pause | null, now: Date): Pause {
  const isBusy = last !== null && now.getTime() < last.endsAt.getTime() + last.lengthMs;
  const lengthMs = isBusy ? Math.min(last.lengthMs * GROWTH, LONGEST_MS) : SHORTEST_MS;
  return { endsAt: new Date(now.getTime() + lengthMs), lengthMs };
}
