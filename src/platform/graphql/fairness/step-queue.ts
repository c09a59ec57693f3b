/** Work that blocks the event loop for longer than this is followed by a pause. */
const LONG_BLOCK_MS = 8;
// The event loop is then free for well over half of the time, so most requests do not wait at all.
const PAUSE_PER_BLOCKED_MS = 2;

/** Runs one client's heavy work a step at a time, and lets other requests run between the steps. */
export class StepQueue {
  #last: Promise<unknown> = Promise.resolve();

  /**
   * A step is `work`, which must not reject, and the code that continues because of it. Returns
   * how many milliseconds those took, once the next step may start.
   */
  run(work: () => Promise<void> | void): Promise<number> {
    const step = this.#last.then(async () => {
      const startedAt = performance.now();
      await work();
      const blockedFrom = performance.now();
      // A tick comes after all promise callbacks that are ready, and before any other request.
      await new Promise((resolve) => process.nextTick(resolve));
      const endedAt = performance.now();
      await pauseAfter(endedAt - blockedFrom);
      return endedAt - startedAt;
    });
    this.#last = step;
    return step;
  }

  /** Resolves at the start of a step, so that the code that awaits it is that step. */
  enter(): Promise<void> {
    // The extra `then` makes that code continue only after `run` has read the time.
    return new Promise<void>((resolve) => void this.run(resolve)).then();
  }
}

function pauseAfter(blockedMs: number): Promise<void> {
  return new Promise((resolve) => {
    if (blockedMs > LONG_BLOCK_MS) setTimeout(resolve, blockedMs * PAUSE_PER_BLOCKED_MS);
    else setImmediate(resolve);
  });
}
