import { LRUCache } from 'lru-cache';
import type { CacheEntry, CacheStore } from './cache-store.ts';

const BYTES_PER_ENTRY = 600;
const BYTES_PER_TOPIC = 32;

export class MemoryStore implements CacheStore {
  readonly #entries: LRUCache<string, CacheEntry>;

  constructor(maxBytes: number) {
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ body, cacheTags }, key) =>
        body.length + 2 * key.length + BYTES_PER_ENTRY + cacheTags.length * BYTES_PER_TOPIC,
    });
  }

  get(key: string): Promise<CacheEntry | undefined> {
    return Promise.resolve(this.getAtOnce(key));
  }

  getAtOnce(key: string): CacheEntry | undefined {
    return this.#entries.get(key);
  }

  set(key: string, entry: CacheEntry): Promise<void> {
    // A small Buffer is a slice of a shared one, and would keep all of that alive.
    const body = Buffer.allocUnsafeSlow(entry.body.length);
    entry.body.copy(body);
    this.#entries.set(key, { ...entry, body });
    return Promise.resolve();
  }

  close(): Promise<void> {
    this.#entries.clear();
    return Promise.resolve();
  }
}
