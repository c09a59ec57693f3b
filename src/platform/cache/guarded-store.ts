import type { Logger } from '../system/logger.ts';
import type { CacheEntry, CacheStore } from './cache-store.ts';

interface KeyInUse {
  /** How many reads and writes of the key are unfinished. */
  calls: number;
  /** The entry that was last set while the key has been in use. */
  latest?: CacheEntry;
}

const WARNING_INTERVAL_MS = 60_000;

/**
 * Wraps a store that may be slow or down. A failure is logged, and counts as a miss. A read that
 * overlaps a write from this process returns what was written, and not the entry before it.
 */
export class GuardedStore {
  readonly #inUse = new Map<string, KeyInUse>();
  #warnedAt = 0;

  constructor(
    private readonly store: Pick<CacheStore, 'get' | 'set'>,
    private readonly log: Pick<Logger, 'warn'>,
  ) {}

  get(key: string): Promise<CacheEntry | undefined> {
    return this.#use(key, async (state) => {
      const stored = state.latest ?? (await this.store.get(key));
      return state.latest ?? stored;
    });
  }

  set(key: string, entry: CacheEntry): Promise<void> {
    return this.#use(key, (state) => {
      state.latest = entry;
      return this.store.set(key, entry);
    });
  }

  /** Replaces the entry, if there is one and `change` returns another. It undoes no other write. */
  update(key: string, change: (entry: CacheEntry) => CacheEntry | undefined): Promise<void> {
    return this.#use(key, async (state) => {
      const stored = await this.get(key);
      // Another update may have resumed first, and set the entry since `get` returned.
      const entry = state.latest ?? stored;
      const changed = entry && change(entry);
      if (changed) await this.set(key, changed);
    });
  }

  async #use<T>(key: string, call: (state: KeyInUse) => T | Promise<T>): Promise<T | undefined> {
    const state = this.#inUse.get(key) ?? { calls: 0 };
    this.#inUse.set(key, state);
    state.calls++;
    try {
      return await call(state);
    } catch (err) {
      if (Date.now() - this.#warnedAt < WARNING_INTERVAL_MS) return undefined;
      this.#warnedAt = Date.now();
      this.log.warn({ err }, 'The cache store failed, so answers are computed anew.');
    } finally {
      if (--state.calls === 0) this.#inUse.delete(key);
    }
  }
}
