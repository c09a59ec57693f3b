interface Waiter {
  readonly share: number;
  readonly start: () => void;
}

/** Runs work in the order of arrival, with no more at once than fits into a whole of 1. */
export class WeightedSemaphore {
  readonly #waiting = new Set<Waiter>();
  #running = 0;
  #used = 0;

  /** Work whose `share` is 1 or more runs alone. */
  async run<T>(share: number, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.#waiting.add({ share, start });
      this.#startWhatFits();
    });
    try {
      return await work();
    } finally {
      this.#running--;
      this.#used -= share;
      this.#startWhatFits();
    }
  }

  #startWhatFits(): void {
    for (const waiter of this.#waiting) {
      if (this.#running > 0 && this.#used + waiter.share > 1) return;
      this.#waiting.delete(waiter);
      this.#running++;
      this.#used += waiter.share;
      waiter.start();
    }
  }
}
