import { setImmediate } from 'node:timers/promises';

const MAX_ITEMS = 64;

interface Member<Item, Result> {
  readonly item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

interface ConvoyOptions {
  /** The next group waits no longer than this for the one ahead. */
  readonly patienceMs?: number;
  readonly onIdle?: () => void;
}

/** Handles whatever arrives while one group is under way as the next group. Nothing waits idly. */
export class CommentWriteBatcher<Item, Result> {
  readonly #waiting: Member<Item, Result>[] = [];
  #isMoving = false;

  /** `handle` gives one result for each item, in the items' order. */
  constructor(
    private readonly handle: (items: Item[]) => Promise<readonly Result[]>,
    private readonly options: ConvoyOptions,
  ) {}

  join(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ item, resolve, reject });
      if (!this.#isMoving) void this.#move();
    });
  }

  async #move(): Promise<void> {
    const { patienceMs, onIdle } = this.options;
    this.#isMoving = true;
    while (this.#waiting.length > 0) {
      await setImmediate();
      await new Promise((next) => {
        const patience = patienceMs && setTimeout(next, patienceMs);
        const group = this.#waiting.splice(0, MAX_ITEMS);
        void this.#settle(group).then(() => next(clearTimeout(patience)));
      });
    }
    this.#isMoving = false;
    onIdle?.();
  }

  async #settle(group: readonly Member<Item, Result>[]): Promise<void> {
    if (group.length === 0) return;
    try {
      const results = await this.handle(group.map((member) => member.item));
      results.forEach((result, place) => group[place]?.resolve(result));
    } catch (error) {
      // Those behind would each wait out the same time limit, one group after another.
      for (const member of [...group, ...this.#waiting.splice(0)]) member.reject(error);
    }
  }
}
