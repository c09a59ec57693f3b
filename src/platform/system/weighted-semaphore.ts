interface Waiter {
  readonly weight: number;
  readonly start: () => void;
}

/** Runs work in order of arrival, while the weights of the running work add up to at most 1. */
export class WeightedSemaphore {
  readonly #waiting = new Set<Waiter>();
  #running = 0;
  #used = 0;

  /** Work whose `weight` is 1 or more runs alone. */
  async run<T>(weight: number, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.#waiting.add({ weight, start });
      this.#startWhatFits();
    });
    try {
      return await work();
    } finally {
      this.#running--;
      this.#used -= weight;
      this.#startWhatFits();
    }
  }

  #startWhatFits(): void {
    for (const waiter of this.#waiting) {
      if (this.#running > 0 && this.#used + waiter.weight > 1) return;
      this.#waiting.delete(waiter);
      this.#running++;
      this.#used += waiter.weight;
      waiter.start();
    }
  }
}
