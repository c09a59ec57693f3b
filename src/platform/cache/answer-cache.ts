import { hash } from 'node:crypto';
import { LIMITS } from '../../domain/limits.ts';
import type { EventStream } from '../events/event-stream.ts';
import type { Logger } from '../system/logger.ts';
import type { CacheOutcome, Metrics } from '../system/metrics.ts';
import type { CacheEntry, CacheStore } from './cache-store.ts';
import { CacheDependencies } from './cache-tags.ts';
import type { Freshness } from './freshness.ts';

export type Cacheable = Pick<CacheEntry, 'body' | 'contentType' | 'etag'>;

/** What running a request gave, and the part of it to keep if anyone may be given the same. */
export interface Computed<Answer> {
  readonly answer: Answer;
  readonly shareable?: Cacheable;
}

const MAX_ENTRY_BYTES = 8 * 2 ** 20;
const MAX_PLAIN_KEY_LENGTH = 2_000;
const QUIET_MS = 60_000;

/** Whole answers to anonymous requests, kept for exactly as long as they are right. */
export class AnswerCache {
  readonly #computing = new Map<string, Promise<CacheEntry | undefined>>();
  #waiting = 0;
  #warnedAt = 0;

  constructor(
    private readonly store: CacheStore,
    private readonly freshness: Freshness,
    /** Stands for all else that shapes an answer, the release and its settings, in a shared store. */
    private readonly namespace: string,
    private readonly parts: { stream: EventStream; log: Logger; metrics: Metrics },
  ) {}

  get canAnswerAtOnce(): boolean {
    return this.store.getAtOnce !== undefined;
  }

  /** The hit that `answer` would give, if that takes no waiting and is no longer than `maxBytes`. */
  answerAtOnce(request: string, maxBytes: number): CacheEntry | undefined {
    const { freshness } = this;
    if (freshness.epoch === null || !this.parts.stream.isCurrent()) return undefined;
    const entry = this.store.getAtOnce?.(this.#keyOf(request, freshness.epoch));
    const isGood = entry && entry.body.length <= maxBytes && freshness.isFresh(entry);
    return isGood ? this.#count('hit', entry) : undefined;
  }

  /** `request` is all of the request that the answer depends on. */
  async answer<Answer>(
    request: string,
    compute: (dependencies?: CacheDependencies) => Promise<Computed<Answer>>,
  ): Promise<Answer | CacheEntry> {
    const { freshness } = this;
    const isCurrent = await this.parts.stream.confirm();
    const { epoch } = freshness;
    if (!isCurrent || epoch === null) return (await this.#count('bypass', compute())).answer;
    const key = this.#keyOf(request, epoch);
    const isGood = (entry: CacheEntry | undefined): entry is CacheEntry =>
      entry !== undefined && freshness.epoch === epoch && freshness.isFresh(entry);

    const stored = await this.store.get(key).catch(this.#warn);
    if (isGood(stored)) return this.#count('hit', stored);
    // A run that is under way may have begun before a write that this caller has seen, so its answer
    // is checked like a stored one. If it is stale, one of those who waited runs for the rest.
    for (let turn = 0; turn < 2 && this.#computing.has(key); turn++) {
      // Any more go on to run, where they are counted and, if the database is stuck, turned away.
      if (this.#waiting >= LIMITS.operationsInFlight) break;
      this.#waiting++;
      const shared = await this.#computing.get(key);
      this.#waiting--;
      if (!shared) break;
      if (isGood(shared)) return this.#count('hit', shared);
    }

    const dependencies = new CacheDependencies();
    const seen = freshness.latest;
    const computed = this.#count('miss', compute(dependencies));
    const entry = computed.then(
      ({ shareable }) =>
        shareable && !dependencies.isPrivate
          ? { ...shareable, seen, cacheTags: [...dependencies.cacheTags] }
          : undefined,
      () => undefined,
    );
    this.#computing.set(key, entry);
    void this.#keep(key, entry);
    return (await computed).answer;
  }

  #keyOf(request: string, epoch: string): string {
    // A digest is a twentieth of a hit's time, and a short key in this process needs none.
    if (this.canAnswerAtOnce && request.length <= MAX_PLAIN_KEY_LENGTH)
      return `${epoch} ${request}`;
    return hash('sha256', `${this.namespace} ${epoch} ${request}`);
  }

  async #keep(key: string, pending: Promise<CacheEntry | undefined>): Promise<void> {
    const entry = await pending;
    if (entry && entry.body.length <= MAX_ENTRY_BYTES) {
      await this.store.set(key, entry).catch(this.#warn);
    }
    // Only now, so that there is no moment at which the answer is in neither place.
    if (this.#computing.get(key) === pending) this.#computing.delete(key);
  }

  #count<T>(outcome: CacheOutcome, result: T): T {
    this.parts.metrics.countCache(outcome);
    return result;
  }

  readonly #warn = (error: unknown): undefined => {
    if (Date.now() - this.#warnedAt < QUIET_MS) return;
    this.#warnedAt = Date.now();
    this.parts.log.warn({ err: error }, 'The cache store failed, so answers are computed anew.');
  };
}
