/** Counts unfinished work, so that a stop can wait for it. */
export class InFlight {
  readonly #onIdle: (() => void)[] = [];
  #count = 0;

  /** Counts `work` until it settles, and returns it. */
  track<T>(work: Promise<T>): Promise<T> {
    this.#count++;
    work.then(this.#finish, this.#finish);
    return work;
  }

  /** Resolves once no work is left, including any that is tracked after this call. */
  async whenIdle(): Promise<void> {
    if (this.#count > 0) await new Promise<void>((resolve) => this.#onIdle.push(resolve));
  }

  readonly #finish = (): void => {
    if (--this.#count > 0) return;
    for (const resolve of this.#onIdle.splice(0)) resolve();
  };
}
