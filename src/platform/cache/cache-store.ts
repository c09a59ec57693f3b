/** A whole HTTP answer, and what it takes to tell whether it is still right. */
export interface CacheEntry {
  /** The number of the latest event that had been seen before the answer's first read. */
  readonly seen: number;
  readonly cacheTags: readonly string[];
  readonly contentType: string;
  readonly etag: string;
  readonly body: Buffer;
}

/**
 * A dumb map. It may forget anything at any time, and is never told to: whether an entry is still
 * right is decided from the entry itself. A store that fails may throw, but must not hang.
 */
export interface CacheStore {
  /** Keys are 64 hexadecimal digits, or for a store with `getAtOnce` any text. */
  get(key: string): Promise<CacheEntry | undefined>;
  /** Only a store in this process has it. */
  getAtOnce?(key: string): CacheEntry | undefined;
  set(key: string, entry: CacheEntry): Promise<void>;
  close(): Promise<void>;
}
