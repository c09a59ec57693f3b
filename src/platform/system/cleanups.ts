/** The steps that undo a start-up. They run in reverse order, and all run even if one fails. */
export class Cleanups {
  readonly #steps: (() => unknown)[] = [];
  #done: Promise<void> | undefined;

  add(step: () => unknown): void {
    this.#steps.push(step);
  }

  /** Runs the steps only once, however often it is called. */
  run(): Promise<void> {
    return (this.#done ??= this.#runAll());
  }

  /** Calls `start`, and runs the steps if it fails. */
  async guard<T>(start: () => Promise<T>): Promise<T> {
    try {
      return await start();
    } catch (error) {
      await this.run().catch(() => {});
      throw error;
    }
  }

  async #runAll(): Promise<void> {
    const failures: unknown[] = [];
    for (const step of this.#steps.toReversed()) {
      try {
        await step();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }
}
