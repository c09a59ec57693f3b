import { setImmediate } from 'node:timers/promises';

const MOST_ITEMS = 64;
/** A group that takes longer than this is stuck on something, and the next does not wait for it. */
const PATIENCE_MS = 100;

interface Member<Item, Result> {
  readonly item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** Handles whatever arrives while one group is under way as the next group. Nothing waits idly. */
export class Convoy<Item, Result> {
  readonly #waiting: Member<Item, Result>[] = [];
  #isMoving = false;

  /** `handle` gives one result for each item, in the items' order. */
  constructor(private readonly handle: (items: Item[]) => Promise<readonly Result[]>) {}

  join(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ item, resolve, reject });
      if (!this.#isMoving) void this.#move();
    });
  }

  async #move(): Promise<void> {
    this.#isMoving = true;
    while (this.#waiting.length > 0) {
      await setImmediate();
      await new Promise((next) => {
        const patience = setTimeout(next, PATIENCE_MS);
        const group = this.#waiting.splice(0, MOST_ITEMS);
        void this.#settle(group).then(() => next(clearTimeout(patience)));
      });
    }
    this.#isMoving = false;
  }

  async #settle(group: readonly Member<Item, Result>[]): Promise<void> {
    try {
      const results = await this.handle(group.map((member) => member.item));
      results.forEach((result, place) => group[place]?.resolve(result));
    } catch (error) {
      for (const member of group) member.reject(error);
    }
  }
}
