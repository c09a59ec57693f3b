import type { Clock } from '../../domain/clock.ts';
import { HOUR } from '../system/durations.ts';
import type { Logger } from '../system/logger.ts';

const RETRY_MS = 1_000;

/**
 * Every task runs at least this often, counted from its start. So the tasks of an idle server run
 * together, and a database that sleeps is woken once.
 */
const HEARTBEAT_MS = HOUR;

/** Repeats work while the server runs. Runs never overlap, and a failed run is retried. */
export class BackgroundTask {
  #cancelTimer: (() => void) | undefined;
  #running: Promise<void> | undefined;
  #wokenWhileRunning = false;
  #isFailing = false;
  #stopped = false;
  readonly #startedAt: number;

  /** `work` returns the milliseconds until it wants to run again, or Infinity. `wake` starts it. */
  constructor(
    private readonly name: string,
    private readonly work: () => Promise<number>,
    private readonly parts: { readonly log: Logger; readonly clock: Clock },
  ) {
    this.#startedAt = parts.clock.now().getTime();
  }

  /** Runs the work now, or as soon as the current run has ended. */
  wake(): void {
    if (this.#stopped) return;
    this.#cancelTimer?.();
    if (this.#running) this.#wokenWhileRunning = true;
    else this.#running = this.#run();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.#cancelTimer?.();
    await this.#running;
  }

  async #run(): Promise<void> {
    const { log, clock } = this.parts;
    this.#wokenWhileRunning = false;
    let delay = RETRY_MS;
    try {
      delay = await this.work();
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing) log.warn({ err: error }, `${this.name} failed, and is retried.`);
      this.#isFailing = true;
    }
    this.#running = undefined;
    if (this.#stopped) return;
    const uptime = Math.abs(clock.now().getTime() - this.#startedAt);
    const toHeartbeat = HEARTBEAT_MS - (uptime % HEARTBEAT_MS);
    const ms = this.#wokenWhileRunning ? 0 : Math.min(delay, toHeartbeat);
    this.#cancelTimer = clock.setTimer(ms, () => this.wake());
  }
}
