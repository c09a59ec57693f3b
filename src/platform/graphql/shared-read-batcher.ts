import { isTooComplex } from './errors.ts';

/** Returns one value for each key, in the keys' order. */
export type Read<Key, Value> = (keys: readonly Key[]) => Promise<readonly Value[]>;

interface Batch<Key, Value> {
  readonly keys: Key[];
  readonly indexes: Map<unknown, number>;
  readonly values: Promise<readonly Value[]>;
  /** How many operations added a key. An operation that adds none causes no extra work. */
  operations: number;
  dispatch(): void;
}

// A larger read gains nothing from being merged, and would delay the small ones.
const MAX_KEYS = 1_000;
// If hundreds of operations waited for one statement, the server and the database would seldom work at once.
const MAX_OPERATIONS = 32;

/**
 * Merges the reads that operations request in one event loop turn into one statement. Nothing is
 * cached, and the statement starts after the last request, so no operation misses a write.
 *
 * A round trip costs far more than a row, so this about doubles the speed of a busy server. It also
 * makes an event cost the same number of statements for a thousand subscribers as for one.
 */
export class SharedReadBatcher {
  readonly #pending = new Map<string, { dispatch(): void }>();
  #isDispatchDue = false;

  /** All reads with the same `name` must be interchangeable, whichever operation requests them. */
  async read<Key, Value>(
    name: string,
    keys: readonly Key[],
    read: Read<Key, Value>,
    keyOf?: (key: Key) => unknown,
  ): Promise<readonly Value[]> {
    if (keys.length > MAX_KEYS) return read(keys);
    // One name always comes with the same types, which the type of a Map cannot express.
    const batch = (this.#pending.get(name) ?? this.#open(name, read)) as Batch<Key, Value>;
    const keysBefore = batch.keys.length;
    const indexes = keys.map((key) => {
      const id = keyOf ? keyOf(key) : key;
      let index = batch.indexes.get(id);
      if (index === undefined) batch.indexes.set(id, (index = batch.keys.push(key) - 1));
      return index;
    });
    if (batch.keys.length > keysBefore) batch.operations++;
    if (batch.operations >= MAX_OPERATIONS || batch.keys.length >= MAX_KEYS) batch.dispatch();
    try {
      const values = await batch.values;
      // Every index has a value, which the compiler cannot know.
      return indexes.map((index) => values[index] as Value);
    } catch (error) {
      // The merged read may exceed a limit that this operation's keys alone would not.
      if (isTooComplex(error) && batch.keys.length > keys.length) return read(keys);
      throw error;
    }
  }

  /** One callback starts all the reads, so that those on one connection go in one write. */
  #dispatchAtEndOfTurn(): void {
    if (this.#isDispatchDue) return;
    this.#isDispatchDue = true;
    setImmediate(() => {
      this.#isDispatchDue = false;
      for (const batch of this.#pending.values()) batch.dispatch();
    });
  }

  #open<Key, Value>(name: string, read: Read<Key, Value>): Batch<Key, Value> {
    const keys: Key[] = [];
    let start = () => {};
    const values = new Promise<void>((resolve) => (start = resolve)).then(() => read(keys));
    const dispatch = () => {
      this.#pending.delete(name);
      start();
    };
    this.#dispatchAtEndOfTurn();
    const batch = { keys, indexes: new Map<unknown, number>(), operations: 0, values, dispatch };
    this.#pending.set(name, batch);
    return batch;
  }
}
