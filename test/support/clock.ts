export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

/**
 * A clock that runs in real time, and that a test can also advance. A test can set a deadline an
 * hour ahead, which even a slow machine does not reach, and then advance past it.
 * A `stopped` clock moves only when the test advances it.
 */
export function testClock({ stopped = false } = {}) {
  const start = Date.now();
  let offset = 0;
  const timers = new Set();
  const time = () => (stopped ? start : Date.now()) + offset;

  function schedule(timer) {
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
      schedule(timer);
      return () => {
        timers.delete(timer);
        clearTimeout(timer.handle);
      };
    },
    /** The time `ms` from now, in the API's format. */
    in: (ms) => new Date(time() + ms).toISOString(),
    advance(ms) {
      offset += ms;
      timers.forEach(schedule);
    },
  };
}
