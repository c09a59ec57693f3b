import { LRUCache } from 'lru-cache';
import { BLOG_LOADED, type DomainEvent } from '../../domain/event.ts';
import type { EventStream } from '../events/event-stream.ts';
import type { Transactions } from '../events/transactions.ts';

/**
 * Keeps values in this process's memory until an event clears them all. While an event could be
 * missed, and in a command, every value is read anew.
 */
export class LocalCache<Value extends object> {
  readonly #values: LRUCache<string, Value>;
  #stream: EventStream | undefined;
  #timesCleared = 0;

  constructor(maxSize: number, sizeOf: (value: Value) => number) {
    this.#values = new LRUCache({ maxSize, sizeCalculation: sizeOf });
  }

  /** Starts to keep values. Call it before the stream starts. */
  follow(stream: EventStream, transactions: Transactions, clearedBy: readonly DomainEvent[]): void {
    this.#stream = stream;
    const types = [BLOG_LOADED, ...clearedBy].map(({ type }) => type);
    const clear = () => {
      this.#timesCleared++;
      this.#values.clear();
    };
    const onEvent = ({ data }: { data: DomainEvent }) => {
      if (types.includes(data.type)) clear();
    };
    transactions.onCommit(onEvent);
    stream.on('event', onEvent).on('live', clear);
  }

  /** The value, if it is known without waiting. */
  known(key: string): Value | undefined {
    return this.#stream?.isCurrent() ? this.#values.get(key) : undefined;
  }

  /** `read` gets the keys that are not kept. A key that it leaves out is missing from the result. */
  async get(
    keys: readonly string[],
    read: (keys: string[]) => Promise<ReadonlyMap<string, Value>>,
  ): Promise<ReadonlyMap<string, Value>> {
    if (!(await this.#stream?.confirm())) return read([...keys]);
    const found = new Map<string, Value>();
    for (const key of keys) {
      const value = this.#values.get(key);
      if (value) found.set(key, value);
    }
    const missing = keys.filter((key) => !found.has(key));
    if (missing.length === 0) return found;
    const timesCleared = this.#timesCleared;
    for (const [key, value] of await read(missing)) {
      found.set(key, value);
      // A read that overlapped a change may have seen the state before it.
      if (timesCleared === this.#timesCleared) this.#values.set(key, value);
    }
    return found;
  }
}
