import type { Compressor, Encoding } from '../system/compressor.ts';
import type { CacheEntry, CacheStore } from './cache-store.ts';

type Answer = Pick<CacheEntry, 'body' | 'etag'>;

/**
 * Compresses a cached answer once for each encoding. The copy is stored inside the answer's entry,
 * so it counts towards the store's limit, and is replaced or evicted with the answer.
 */
export class CompressedCopies {
  readonly #compressing = new Map<string, Promise<Buffer | null>>();
  /** The latest unfinished write of each key. */
  readonly #writes = new Map<string, Promise<void>>();

  /** `store` must never throw. */
  constructor(
    private readonly store: Pick<CacheStore, 'get' | 'set'>,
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

  /** Makes new copies wait for this write of the key's entry, so that neither undoes the other. */
  async waitFor(key: string, write: Promise<void>): Promise<void> {
    this.#writes.set(key, write);
    await write;
    if (this.#writes.get(key) === write) this.#writes.delete(key);
  }

  async #findOrCompress(key: string, { body, etag }: Answer, encoding: Encoding) {
    // Another request may have stored the copy since the caller read the entry.
    const entry = await this.store.get(key);
    const stored = entry?.etag === etag ? entry.compressed?.[encoding] : undefined;
    return { bytes: stored ?? (await this.compressor.compress(body, encoding)), isNew: !stored };
  }

  #add(key: string, etag: string, encoding: Encoding, bytes: Buffer): Promise<void> {
    const write = async (previous: Promise<void> | undefined) => {
      await previous;
      // The entry may have got another copy meanwhile, or have been replaced by a newer answer.
      const entry = await this.store.get(key);
      if (entry?.etag !== etag) return;
      const compressed = { ...entry.compressed, [encoding]: bytes };
      await this.store.set(key, { ...entry, compressed });
    };
    return this.waitFor(key, write(this.#writes.get(key)));
  }
}
