import { LRUCache } from 'lru-cache';
import type { CacheEntry, CacheStore } from './cache-store.ts';

const BYTES_PER_ENTRY = 600;
const BYTES_PER_COPY = 200;
const BYTES_PER_TAG = 32;

export class MemoryStore implements CacheStore {
  readonly #entries: LRUCache<string, CacheEntry>;

  constructor(maxBytes: number) {
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ body, compressed = {}, cacheTags }, key) =>
        Object.values(compressed).reduce((sum, copy) => sum + copy.length + BYTES_PER_COPY, 0) +
        body.length +
        2 * key.length +
        BYTES_PER_ENTRY +
        cacheTags.length * BYTES_PER_TAG,
    });
  }

  get(key: string): CacheEntry | undefined {
    return this.#entries.get(key);
  }

  set(key: string, entry: CacheEntry): void {
    const copies = Object.entries(entry.compressed ?? {});
    const compressed = Object.fromEntries(copies.map(([name, copy]) => [name, unshared(copy)]));
    this.#entries.set(key, { ...entry, body: unshared(entry.body), compressed });
  }

  close(): void {
    this.#entries.clear();
  }
}

/** A small Buffer is a slice of a shared one, and would keep all of that alive. */
function unshared(bytes: Buffer): Buffer {
  if (bytes.length === bytes.buffer.byteLength) return bytes;
  const copy = Buffer.allocUnsafeSlow(bytes.length);
  bytes.copy(copy);
  return copy;
}
