/** The time that services and background tasks go by. A test passes one that it can move forward. */
export interface Clock {
  now(): Date;
  /** Calls `callback` once, after `ms`. Returns a function that cancels the call. */
  setTimer(ms: number, callback: () => void): () => void;
}

export const SYSTEM_CLOCK: Clock = {
  now: () => new Date(),
  setTimer(ms, callback) {
    const timer = setTimeout(callback, ms);
    return () => clearTimeout(timer);
  },
};
