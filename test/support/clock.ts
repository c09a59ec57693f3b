export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

/**
 * A clock that runs like the real one, and that a test can also move forward. A deadline an hour
 * away is then in the future however slow the machine is, and passes when the test says so.
 * A `stopped` one moves only then.
 */
export function testClock({ stopped = false } = {}) {
  const start = Date.now();
  let offset = 0;
  const timers = new Set();
  const time = () => (stopped ? start : Date.now()) + offset;

  function arm(timer) {
    clearTimeout(timer.handle);
    timer.handle = setTimeout(
      () => {
        timers.delete(timer);
        timer.callback();
      },
      Math.max(timer.due - time(), 0),
    );
  }

  return {
    now: () => new Date(time()),
    setTimer(ms, callback) {
      const timer = { due: time() + ms, callback };
      timers.add(timer);
      arm(timer);
      return () => {
        timers.delete(timer);
        clearTimeout(timer.handle);
      };
    },
    /** The time in `ms` from now, as the API takes it. */
    in: (ms) => new Date(time() + ms).toISOString(),
    advance(ms) {
      offset += ms;
      timers.forEach(arm);
    },
  };
}
