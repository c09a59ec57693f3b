import { LRUCache } from 'lru-cache';
import type { CacheEntry, CacheStore } from './cache-store.ts';

const BYTES_PER_ENTRY = 600;
const BYTES_PER_TAG = 32;

export class MemoryStore implements CacheStore {
  readonly #entries: LRUCache<string, CacheEntry>;

  constructor(maxBytes: number) {
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ body, cacheTags }, key) =>
        body.length + 2 * key.length + BYTES_PER_ENTRY + cacheTags.length * BYTES_PER_TAG,
    });
  }

  get(key: string): CacheEntry | undefined {
    return this.#entries.get(key);
  }

  set(key: string, entry: CacheEntry): void {
    // A small Buffer is a slice of a shared one, and would keep all of that alive.
    const body = Buffer.allocUnsafeSlow(entry.body.length);
    entry.body.copy(body);
    this.#entries.set(key, { ...entry, body });
  }

  close(): void {
    this.#entries.clear();
  }
}
