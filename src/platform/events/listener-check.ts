import type { Clock } from '../../domain/clock.ts';

/** How long a passed check stays valid. This limits how stale a cached answer can be. */
const VALID_FOR_MS = 1_000;

/**
 * Checks that a listening connection still works, since one can stop responding without closing. It
 * checks only on demand, so an idle server sends nothing.
 */
export class ListenerCheck {
  /** When the last passed check was sent. Every earlier event has been received. */
  #passedAt = -Infinity;
  #running: Promise<void> | undefined;

  /** `verify` makes a round trip on the connection. `onFailure` gets what it throws. */
  constructor(
    private readonly verify: () => Promise<void>,
    private readonly onFailure: (error: unknown) => void,
    private readonly clock: Clock,
  ) {}

  /** Starts the next check early, so that on a busy server no request has to wait for one. */
  passedRecently(): boolean {
    const age = this.#ageAt(this.#now());
    if (age > VALID_FOR_MS / 2) void this.run();
    return age <= VALID_FOR_MS;
  }

  /** Like `passedRecently`, but waits a moment for a check if that is needed. */
  async confirm(): Promise<boolean> {
    const calledAt = this.#now();
    if (this.passedRecently()) return true;
    await new Promise<void>((resolve) => {
      const cancel = this.clock.setTimer(VALID_FOR_MS, resolve);
      void this.run().then(cancel).then(resolve);
    });
    return this.#ageAt(calledAt) <= VALID_FOR_MS;
  }

  /** Starts a check, or joins the one that is running. It never rejects. */
  run(): Promise<void> {
    const sentAt = this.#now();
    return (this.#running ??= this.verify()
      .then(() => void (this.#passedAt = sentAt), this.onFailure)
      .finally(() => (this.#running = undefined)));
  }

  /** The age is absolute, so that setting the system clock back does not keep a check valid. */
  #ageAt(time: number): number {
    return Math.abs(time - this.#passedAt);
  }

  #now(): number {
    return this.clock.now().getTime();
  }
}
