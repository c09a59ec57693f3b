/** The time that services and background tasks go by. A test passes one that it can move forward. */
export interface Clock {
  now(): Date;
  /** Calls `callback` once, after `ms`. Returns a function that cancels the call. */
  setTimer(ms: number, callback: () => void): () => void;
}

// Node's timers stand still while the machine is suspended, so a long wait looks at the time again.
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
