import type { Compressor, Encoding } from '../system/compressor.ts';
import type { CacheEntry } from './cache-store.ts';
import type { GuardedStore } from './guarded-store.ts';

type Answer = Pick<CacheEntry, 'body' | 'etag'>;

/**
 * Compresses a cached answer once for each encoding. The copy is stored inside the answer's entry,
 * so it counts towards the store's limit, and is replaced or evicted with the answer.
 */
export class CompressedCopies {
  readonly #compressing = new Map<string, Promise<Buffer | null>>();

  constructor(
    private readonly store: GuardedStore,
    private readonly compressor: Compressor,
  ) {}

  /** Returns null if the compressor is too busy. It does not wait for the copy to be stored. */
  get(key: string, answer: Answer, encoding: Encoding): Promise<Buffer | null> {
    const { etag } = answer;
    const id = `${encoding} ${etag} ${key}`;
    const running = this.#compressing.get(id);
    if (running) return running;

    const result = this.#findOrCompress(key, answer, encoding);
    const copy = result.then(({ bytes }) => bytes);
    this.#compressing.set(id, copy);
    void result
      .then(({ bytes, isNew }) =>
        bytes && isNew ? this.#add(key, etag, encoding, bytes) : undefined,
      )
      // The callers get the error through `copy`.
      .catch(() => {})
      // Delete this only after storing, so that the copy is always in one of the two places.
      .finally(() => this.#compressing.delete(id));
    return copy;
  }

  async #findOrCompress(key: string, { body, etag }: Answer, encoding: Encoding) {
    // Another request may have stored the copy since the caller read the entry.
    const entry = await this.store.get(key);
    const stored = entry?.etag === etag ? entry.compressed?.[encoding] : undefined;
    return { bytes: stored ?? (await this.compressor.compress(body, encoding)), isNew: !stored };
  }

  #add(key: string, etag: string, encoding: Encoding, bytes: Buffer): Promise<void> {
    // The entry may have got another copy meanwhile, or have been replaced by a newer answer.
    return this.store.update(key, (entry) =>
      entry.etag === etag
        ? { ...entry, compressed: { ...entry.compressed, [encoding]: bytes } }
        : undefined,
    );
  }
}
