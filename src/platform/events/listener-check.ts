import type { Clock } from '../../domain/clock.ts';

/** For how long a check that passed is good. It bounds how stale a cached answer can be. */
const GOOD_FOR_MS = 1_000;

/**
 * Finds out whether a listening connection still works, since one can go silent without closing.
 * It asks only when a caller needs to know, so an idle server sends nothing.
 */
export class ListenerCheck {
  /** When the last check that passed was sent. Every event from before then has been heard. */
  #passedAt = -Infinity;
  #running: Promise<void> | undefined;

  /** `ask` makes a round trip on the connection. `onFailure` gets what it throws. */
  constructor(
    private readonly ask: () => Promise<void>,
    private readonly onFailure: (error: unknown) => void,
    private readonly clock: Clock,
  ) {}

  /** Starts the next check early, so that on a busy server no request has to wait for one. */
  passedRecently(): boolean {
    const age = this.#ageAt(this.#now());
    if (age > GOOD_FOR_MS / 2) void this.run();
    return age <= GOOD_FOR_MS;
  }

  /** Like `passedRecently`, but waits a moment for a check if that is needed. */
  async confirm(): Promise<boolean> {
    const askedAt = this.#now();
    if (this.passedRecently()) return true;
    await new Promise<void>((resolve) => {
      const cancel = this.clock.setTimer(GOOD_FOR_MS, resolve);
      void this.run().then(cancel).then(resolve);
    });
    return this.#ageAt(askedAt) <= GOOD_FOR_MS;
  }

  /** Joins the check that is under way, if there is one. It never rejects. */
  run(): Promise<void> {
    return (this.#running ??= this.#check().finally(() => (this.#running = undefined)));
  }

  async #check(): Promise<void> {
    const sentAt = this.#now();
    try {
      await this.ask();
      this.#passedAt = sentAt;
    } catch (error) {
      this.onFailure(error);
    }
  }

  /** Absolute, so that a system clock which is set back does not keep a check good. */
  #ageAt(time: number): number {
    return Math.abs(time - this.#passedAt);
  }

  #now(): number {
    return this.clock.now().getTime();
  }
}
