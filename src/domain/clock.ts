/** The source of time for services and background tasks. Tests pass one that they control. */
export interface Clock {
  now(): Date;
  /** Calls `callback` once, after `ms`. Returns a function that cancels the call. */
  setTimer(ms: number, callback: () => void): () => void;
}

// Node's timers pause while the machine is suspended, so a long wait rechecks the time in steps.
const MAX_STEP_MS = 60_000;

export const SYSTEM_CLOCK: Clock = {
  now: () => new Date(),
  setTimer(ms, callback) {
    const due = Date.now() + ms;
    let timer: NodeJS.Timeout;
    const wait = (left: number) => {
      timer =
        left > MAX_STEP_MS
          ? setTimeout(() => wait(due - Date.now()), MAX_STEP_MS)
          : setTimeout(callback, Math.max(left, 0));
    };
    wait(ms);
    return () => clearTimeout(timer);
  },
};
