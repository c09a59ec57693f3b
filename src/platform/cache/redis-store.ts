import { Redis } from 'ioredis';
import { codeOf } from '../system/system-error.ts';
import type { CacheEntry, CacheStore } from './cache-store.ts';
import { fromBytes, toBytes } from './entry-bytes.ts';

const PREFIX = 'inkgraph:answer:';
// This only clears away garbage, such as an earlier release's answers. It decides nothing's freshness.
const LIFE_SECONDS = 24 * 60 * 60;
const SILENCE_MS = 500;

/** Entries that all instances share. Redis's own `maxmemory` bounds them. */
export class RedisStore implements CacheStore {
  readonly #redis: Redis;
  #connectionError: unknown;

  private constructor(url: string) {
    // A silent connection is dropped, and until a new one has answered, commands fail at once. So
    // only the requests under way when Redis hangs wait for it.
    this.#redis = new Redis(url, {
      socketTimeout: SILENCE_MS,
      commandTimeout: 2 * SILENCE_MS,
      connectTimeout: 4 * SILENCE_MS,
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

  /** Also succeeds if Redis is down, and goes on trying to reach it. */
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
    await this.#redis.set(PREFIX + key, toBytes(key, entry), 'EX', LIFE_SECONDS).catch(this.#fail);
  }

  close(): Promise<void> {
    this.#redis.disconnect();
    return Promise.resolve();
  }

  /** Keeps only a code such as ECONNREFUSED or WRONGPASS, since a reply can quote the password. */
  readonly #fail = (error: unknown): never => {
    const cause = this.#connectionError ?? error;
    const code = codeOf(cause) ?? replyCodeOf(cause) ?? 'no answer';
    throw new Error(`The Redis at CACHE_URL cannot be used (${code}).`);
  };
}

function replyCodeOf(error: unknown): string | undefined {
  return error instanceof Error ? /^[A-Z]+\b/.exec(error.message)?.[0] : undefined;
}
