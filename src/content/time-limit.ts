import { createContext, Script } from 'node:vm';

/** The most time for one formula or code block. */
const MAX_MS = 1_500;
/** Work that starts gets at least this long, so that a library is never stopped while it sets up. */
const MIN_MS = 250;

// Only `node:vm` can interrupt code on its own thread, also in the middle of a regular expression.
const call = new Script('work()');
let context: { work?: () => void } | undefined;

/** A time limit on optional work, which is skipped or abandoned once the time is up. */
export class TimeLimit {
  /** `end` is a time of `performance.now()`. */
  constructor(private readonly end: number) {}

  /** Returns what `work` returns, or null if it throws or takes too long. */
  attempt<T>(work: () => T): T | null {
    const leftMs = this.end - performance.now();
    if (leftMs <= 0) return null;
    let result: T | null = null;
    context ??= createContext();
    context.work = () => void (result = work());
    try {
      call.runInContext(context, {
        timeout: Math.ceil(Math.min(Math.max(leftMs, MIN_MS), MAX_MS)),
      });
    } catch {
      return null;
    }
    return result;
  }
}
