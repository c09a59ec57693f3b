import { Redis } from 'ioredis';
import { codeOf } from '../system/system-error.ts';
import type { CacheEntry, CacheStore } from './cache-store.ts';
import { fromBytes, toBytes } from './entry-bytes.ts';

const PREFIX = 'inkgraph:answer:';
// Expiry only removes unused entries, such as an earlier release's. It does not affect freshness.
const TTL_SECONDS = 24 * 60 * 60;
const TIMEOUT_MS = 500;

/** Stores entries that all instances share. Redis's own `maxmemory` limits their size. */
export class RedisStore implements CacheStore {
  readonly #redis: Redis;
  #connectionError: unknown;

  private constructor(url: string) {
    // An unresponsive connection is closed, and commands fail immediately until a new one is ready.
    // Therefore only the requests that are running when Redis hangs have to wait for it.
    this.#redis = new Redis(url, {
      socketTimeout: TIMEOUT_MS,
      commandTimeout: 2 * TIMEOUT_MS,
      connectTimeout: 4 * TIMEOUT_MS,
      disconnectTimeout: 0,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      retryStrategy: (attempt) => Math.min(attempt * 100, 2_000),
      lazyConnect: true,
      protocol: 2,
    });
    this.#redis.on('error', (error) => (this.#connectionError = error));
    this.#redis.on('ready', () => (this.#connectionError = undefined));
  }

  /** Succeeds even if Redis is down, and keeps trying to connect. */
  static async open(url: string): Promise<RedisStore> {
    const store = new RedisStore(url);
    await store.#redis.connect().catch(() => {});
    return store;
  }

  async get(key: string): Promise<CacheEntry | undefined> {
    const bytes = await this.#redis.getBuffer(PREFIX + key).catch(this.#fail);
    return bytes ? fromBytes(key, bytes) : undefined;
  }

  async set(key: string, entry: CacheEntry): Promise<void> {
    await this.#redis.set(PREFIX + key, toBytes(key, entry), 'EX', TTL_SECONDS).catch(this.#fail);
  }

  close(): void {
    this.#redis.disconnect();
  }

  /** Keeps only a code such as ECONNREFUSED or WRONGPASS, since a reply can quote the password. */
  readonly #fail = (error: unknown): never => {
    const cause = this.#connectionError ?? error;
    const reply = cause instanceof Error ? cause.message : '';
    const code = codeOf(cause) ?? /^[A-Z]+\b/.exec(reply)?.[0] ?? 'no answer';
    throw new Error(`The Redis at CACHE_URL cannot be used (${code}).`);
  };
}
