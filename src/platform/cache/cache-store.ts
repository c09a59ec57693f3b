import type { Encoding } from '../system/compressor.ts';

/** A whole HTTP answer, with the data that tells whether it is still fresh. */
export interface CacheEntry {
  /** The number of the latest event that had been seen before the answer's first read. */
  readonly seen: number;
  readonly cacheTags: readonly string[];
  readonly contentType: string;
  readonly etag: string;
  readonly body: Buffer;
  /** The body in each encoding that a client has asked for. */
  readonly compressed?: Readonly<Partial<Record<Encoding, Buffer>>>;
}

/**
 * A key-value store that may evict any entry at any time. Nothing is ever deleted from it, because
 * freshness is decided from the entry itself. A store that fails may throw, but must not hang.
 */
export interface CacheStore {
  /** A key is 64 hexadecimal digits, except in the `MemoryStore`, where it can be any text. */
  get(key: string): Promise<CacheEntry | undefined> | CacheEntry | undefined;
  set(key: string, entry: CacheEntry): Promise<void> | void;
  close(): Promise<void> | void;
}
