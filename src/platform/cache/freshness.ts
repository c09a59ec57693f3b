import type { NumberedEvent } from '../../domain/event.ts';
import type { CacheEntry } from './cache-store.ts';
import { type CacheTags, tagsChangedBy } from './cache-tags.ts';

const MAX_CACHE_TAGS = 100_000;

/**
 * Knows when each cache tag last changed. Events are numbered in commit order, so a read that starts
 * after event n is known sees every write up to n, and is right until one of its cache tags has a later.
 */
export class Freshness {
  /** Names the run of the database that the numbers belong to. Null while events may be missed. */
  epoch: string | null = null;
  latest = 0;
  /** What changed up to here is not known, so anything read before is taken to be stale. */
  #floor = 0;
  #lastEpoch: string | null = null;
  readonly #changedAt = new Map<string, number>();

  constructor(private readonly modules: readonly CacheTags[]) {}

  /** Takes events in any order, and more than once. */
  note({ number, data }: NumberedEvent): void {
    this.latest = Math.max(this.latest, number);
    if (this.#changedAt.size > MAX_CACHE_TAGS) this.#forgetUpTo(this.latest);
    for (const tag of tagsChangedBy(data, this.modules)) {
      this.#changedAt.set(tag, Math.max(number, this.#changedAt.get(tag) ?? 0));
    }
  }

  suspend(): void {
    this.epoch = null;
  }

  /** From here on, every event after `position` will be noted. */
  resume(epoch: string, position: number): void {
    // In another epoch the numbers may have gone back, as after a restore.
    this.latest = epoch === this.#lastEpoch ? Math.max(this.latest, position) : position;
    this.#forgetUpTo(this.latest);
    this.epoch = this.#lastEpoch = epoch;
  }

  isFresh({ seen, cacheTags }: Pick<CacheEntry, 'seen' | 'cacheTags'>): boolean {
    if (seen >= this.latest) return true;
    return seen >= this.#floor && cacheTags.every((tag) => (this.#changedAt.get(tag) ?? 0) <= seen);
  }

  #forgetUpTo(number: number): void {
    this.#floor = number;
    this.#changedAt.clear();
  }
}
