import { RequestError } from '../../domain/errors.ts';

/** Gives one value for each key, in the keys' order. */
export type Read<Key, Value> = (keys: readonly Key[]) => Promise<readonly Value[]>;

interface Ride<Key, Value> {
  readonly keys: Key[];
  readonly seats: Map<unknown, number>;
  readonly values: Promise<readonly Value[]>;
  /** Those who added a key. One who wants only what is being read anyway is no extra work. */
  riders: number;
  depart(): void;
}

// A larger batch gains nothing from company, and would keep the small ones waiting.
const MAX_KEYS = 1_000;
// If all operations went in step, the server and the database would take turns at being idle.
const MAX_OPERATIONS = 8;

/**
 * Sends the batches that different operations ask for in one turn of the event loop as one
 * statement. Nothing is kept, and the statement starts after all of them asked, so each sees every
 * write that it would have seen alone.
 *
 * A round trip costs far more than a row. This is what takes a busy server from level with Mercurius
 * to about twice its speed, and why an event costs as many statements for a thousand subscribers as
 * for one.
 */
export class SharedReadBatcher {
  readonly #boarding = new Map<string, unknown>();

  /** Reads of one `name` must be interchangeable, whoever asks. */
  async read<Key, Value>(
    name: string,
    keys: readonly Key[],
    read: Read<Key, Value>,
    keyOf?: (key: Key) => unknown,
  ): Promise<readonly Value[]> {
    if (keys.length > MAX_KEYS) return read(keys);
    const ride = this.#board(name, read);
    const keysBefore = ride.keys.length;
    const seats = keys.map((key) => {
      const id = keyOf ? keyOf(key) : key;
      let seat = ride.seats.get(id);
      if (seat === undefined) ride.seats.set(id, (seat = ride.keys.push(key) - 1));
      return seat;
    });
    if (ride.keys.length > keysBefore) ride.riders++;
    if (ride.riders >= MAX_OPERATIONS || ride.keys.length >= MAX_KEYS) ride.depart();
    try {
      const values = await ride.values;
      // Every seat has a value, which an index cannot say.
      return seats.map((seat) => values[seat] as Value);
    } catch (error) {
      // Together they may pass a limit that this batch alone would not.
      const isTooMuch = error instanceof RequestError && error.code === 'QUERY_TOO_COMPLEX';
      if (isTooMuch && ride.keys.length > keys.length) return read(keys);
      throw error;
    }
  }

  #board<Key, Value>(name: string, read: Read<Key, Value>): Ride<Key, Value> {
    // One name always comes with the same types, which a Map cannot say.
    const open = this.#boarding.get(name) as Ride<Key, Value> | undefined;
    if (open) return open;
    const keys: Key[] = [];
    let start = () => {};
    const values = new Promise<void>((resolve) => (start = resolve)).then(() => read(keys));
    const depart = () => {
      clearImmediate(endOfTurn);
      this.#boarding.delete(name);
      start();
    };
    const endOfTurn = setImmediate(depart);
    const ride = { keys, seats: new Map<unknown, number>(), riders: 0, values, depart };
    this.#boarding.set(name, ride);
    return ride;
  }
}
