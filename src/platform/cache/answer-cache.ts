import { hash } from 'node:crypto';
import { LIMITS } from '../../domain/limits.ts';
import type { EventStream } from '../events/event-stream.ts';
import type { Compressor, Encoding } from '../system/compressor.ts';
import type { Logger } from '../system/logger.ts';
import type { CacheOutcome, Metrics } from '../system/metrics.ts';
import type { CacheEntry, CacheStore } from './cache-store.ts';
import { CacheDependencies, OWN_ADDRESS } from './cache-tags.ts';
import { CompressedCopies } from './compressed-copies.ts';
import type { Freshness } from './freshness.ts';
import { GuardedStore } from './guarded-store.ts';
import { MemoryStore } from './memory-store.ts';

/** The result of running a request. `shareable` is set if other clients may get the same answer. */
export interface Computed<Answer> {
  readonly answer: Answer;
  readonly shareable?: Pick<CacheEntry, 'body' | 'contentType' | 'etag'>;
}

interface Computation {
  readonly address: string;
  readonly entry: Promise<CacheEntry | undefined>;
  /** Resolves if the computation has to wait behind other requests from its address. */
  readonly queued: Promise<'queued'>;
}

const MAX_ENTRY_BYTES = 8 * 2 ** 20;
const MAX_PLAIN_KEY_LENGTH = 2_000;

/** Caches whole answers to anonymous requests, until an event makes them stale. */
export class AnswerCache {
  readonly #computing = new Map<string, Computation>();
  readonly #entries: GuardedStore;
  readonly #copies: CompressedCopies;
  #waiting = 0;

  constructor(
    private readonly store: CacheStore,
    private readonly freshness: Freshness,
    /** Identifies the release and the settings, which also affect answers, in a shared store. */
    private readonly namespace: string,
    private readonly parts: {
      stream: EventStream;
      log: Logger;
      metrics: Metrics;
      compressor: Compressor;
      ownAddress(): string;
    },
  ) {
    this.#entries = new GuardedStore(store, parts.log);
    this.#copies = new CompressedCopies(this.#entries, parts.compressor);
  }

  get canAnswerSync(): boolean {
    return this.store instanceof MemoryStore;
  }

  /** If `answer` would give a hit with no waiting, offers it to `send`, which may decline it. */
  answerSync(request: string, send: (entry: CacheEntry) => boolean): boolean {
    const { freshness, store } = this;
    if (!(store instanceof MemoryStore) || freshness.epoch === null) return false;
    if (!this.parts.stream.isCurrent()) return false;
    const entry = store.get(this.#keyOf(request, freshness.epoch));
    const isSent = entry !== undefined && freshness.isFresh(entry) && send(entry);
    return isSent && this.#count('hit', true);
  }

  /**
   * `request` must hold every part of the request that affects the answer. After `compute` calls
   * `onQueued`, requests from other addresses do not wait for it.
   */
  async answer<Answer>(
    request: string,
    address: string,
    compute: (dependencies?: CacheDependencies, onQueued?: () => void) => Promise<Computed<Answer>>,
  ): Promise<Answer | CacheEntry> {
    const { freshness } = this;
    const isCurrent = await this.parts.stream.confirm();
    const { epoch } = freshness;
    if (!isCurrent || epoch === null) return (await this.#count('bypass', compute())).answer;
    const key = this.#keyOf(request, epoch);
    // Without PUBLIC_URL, instances that share a store have different addresses.
    const ownAddress = `${OWN_ADDRESS} ${this.parts.ownAddress()}`;
    const isUsable = (entry: CacheEntry | undefined): entry is CacheEntry =>
      entry !== undefined &&
      freshness.epoch === epoch &&
      freshness.isFresh(entry) &&
      (!entry.cacheTags.includes(OWN_ADDRESS) || entry.cacheTags.includes(ownAddress));

    const stored = await this.#entries.get(key);
    if (isUsable(stored)) return this.#count('hit', stored);
    // A running computation may have begun before a write that this caller has seen, so its answer
    // is checked like a stored one. If it is stale, one waiting request recomputes it for the
    // others.
    for (let attempt = 0; attempt < 2; attempt++) {
      const running = this.#computing.get(key);
      // Further requests go to the executor, which counts them and rejects them under overload.
      if (!running || this.#waiting >= LIMITS.operationsInFlight) break;
      this.#waiting++;
      const shared = await (running.address === address
        ? running.entry
        : Promise.race([running.entry, running.queued]));
      this.#waiting--;
      if (shared === 'queued') continue;
      if (!shared) break;
      if (isUsable(shared)) return this.#count('hit', shared);
    }

    const dependencies = new CacheDependencies();
    const seen = freshness.latest;
    let onQueued = () => {};
    const queued = new Promise<'queued'>((resolve) => (onQueued = () => resolve('queued')));
    const computed = this.#count('miss', compute(dependencies, onQueued));
    const toEntry = ({ shareable }: Computed<Answer>) => {
      if (!shareable || dependencies.isPrivate) return undefined;
      if (dependencies.cacheTags.has(OWN_ADDRESS)) dependencies.add([ownAddress]);
      return { ...shareable, seen, cacheTags: [...dependencies.cacheTags] };
    };
    const entry = computed.then(toEntry, () => undefined);
    this.#computing.set(key, { address, entry, queued });
    void this.#save(key, entry);
    return (await computed).answer;
  }

  /** The body of a shareable answer to `request`, compressed. Null if the compressor is too busy. */
  async compress(
    request: string,
    answer: Pick<CacheEntry, 'body' | 'etag' | 'compressed'>,
    encoding: Encoding,
  ): Promise<Buffer | null> {
    const { epoch } = this.freshness;
    if (epoch === null) return this.parts.compressor.compress(answer.body, encoding);
    return (
      answer.compressed?.[encoding] ??
      this.#copies.get(this.#keyOf(request, epoch), answer, encoding)
    );
  }

  #keyOf(request: string, epoch: string): string {
    // Hashing takes a twentieth of a hit's time, and a short key in memory does not need it.
    const isPlain = this.canAnswerSync && request.length <= MAX_PLAIN_KEY_LENGTH;
    return isPlain
      ? `${epoch} ${request}`
      : hash('sha256', `${this.namespace} ${epoch} ${request}`);
  }

  async #save(key: string, pending: Promise<CacheEntry | undefined>): Promise<void> {
    const entry = await pending;
    if (entry && entry.body.length <= MAX_ENTRY_BYTES) await this.#entries.set(key, entry);
    // Delete this only after storing, so that the answer is always in one of the two places.
    if (this.#computing.get(key)?.entry === pending) this.#computing.delete(key);
  }

  #count<T>(outcome: CacheOutcome, result: T): T {
    this.parts.metrics.countCache(outcome);
    return result;
  }
}
