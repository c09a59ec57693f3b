import { isJobsAdded, type NumberedEvent } from '../../domain/event.ts';
import type { CacheEntry } from './cache-store.ts';
import { type CacheTags, tagsChangedBy } from './cache-tags.ts';

const MAX_CACHE_TAGS = 100_000;

/**
 * Records when each cache tag last changed. Events are numbered in commit order, so a read that
 * starts after event n sees every write up to n. It is fresh until a later event changes its tags.
 */
export class Freshness {
  /** Identifies the database run that the event numbers belong to. Null if events may be missed. */
  epoch: string | null = null;
  latest = 0;
  /** The changes up to this event are unknown, so anything that was read earlier is stale. */
  #oldestValid = 0;
  #lastEpoch: string | null = null;
  readonly #changedAt = new Map<string, number>();

  constructor(private readonly modules: readonly CacheTags[]) {}

  /** Accepts events in any order, and the same event more than once. */
  record({ number, data }: NumberedEvent): void {
    this.latest = Math.max(this.latest, number);
    if (isJobsAdded(data)) return;
    if (this.#changedAt.size > MAX_CACHE_TAGS) this.#invalidateUpTo(this.latest);
    for (const tag of tagsChangedBy(data, this.modules)) {
      this.#changedAt.set(tag, Math.max(number, this.#changedAt.get(tag) ?? 0));
    }
  }

  suspend(): void {
    this.epoch = null;
  }

  /** Call this when every event after `position` is certain to be recorded. */
  resume(epoch: string, position: number): void {
    // In another epoch the numbers may have gone back, as after a restore.
    this.latest = epoch === this.#lastEpoch ? Math.max(this.latest, position) : position;
    this.#invalidateUpTo(this.latest);
    this.epoch = this.#lastEpoch = epoch;
  }

  isFresh({ seen, cacheTags }: Pick<CacheEntry, 'seen' | 'cacheTags'>): boolean {
    if (seen >= this.latest) return true;
    return (
      seen >= this.#oldestValid && cacheTags.every((tag) => (this.#changedAt.get(tag) ?? 0) <= seen)
    );
  }

  #invalidateUpTo(number: number): void {
    this.#oldestValid = number;
    this.#changedAt.clear();
  }
}
