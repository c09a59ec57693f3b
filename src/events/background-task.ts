import type { Logger } from '../logger.ts';

const AFTER_FAILURE_MS = 1_000;

/** Work that repeats while the server runs, never twice at once, and goes on after a failure. */
export class BackgroundTask {
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #wokenMeanwhile = false;
  #isFailing = false;
  #stopped = false;

  /** `work` returns the milliseconds until it wants to run again. The first run is at `wake`. */
  constructor(
    private readonly name: string,
    private readonly work: () => Promise<number>,
    private readonly log: Logger,
  ) {}

  /** Runs the work now, or as soon as the run under way has ended. */
  wake(): void {
    if (this.#stopped) return;
    clearTimeout(this.#timer);
    if (this.#running) this.#wokenMeanwhile = true;
    else this.#running = this.#run();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await this.#running;
  }

  async #run(): Promise<void> {
    this.#wokenMeanwhile = false;
    let delay = AFTER_FAILURE_MS;
    try {
      delay = await this.work();
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing) this.log.warn({ err: error }, `${this.name} failed, and is retried.`);
      this.#isFailing = true;
    }
    this.#running = undefined;
    if (this.#stopped) return;
    this.#timer = setTimeout(() => this.wake(), this.#wokenMeanwhile ? 0 : delay);
  }
}
