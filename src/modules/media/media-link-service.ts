import { uploadKeysIn } from '../../domain/upload-address.ts';
import { toBaseUrl } from '../../domain/web-url.ts';
import { LocalCache } from '../../platform/cache/local-cache.ts';
import type { EventStream } from '../../platform/events/event-stream.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { MEDIA_DELETED, MEDIA_UPDATED } from './media-events.ts';
import { MediaLinks } from './media-links.ts';
import type { MediaRepository } from './media-repository.ts';
import type { Media } from './media.ts';

const KEPT_RECORDS = 5_000;

/**
 * Finds the uploads that addresses name. A page names them at several depths, each of which would
 * cost a statement, so a server keeps the records that are in demand.
 */
export class MediaLinkService {
  readonly #cache = new LocalCache<{ media: Media | null }>(KEPT_RECORDS, () => 1);
  #baseUrl: string;

  /** `origin` is used until `listenAt` is called, and in a command. */
  constructor(
    private readonly transactions: Transactions,
    private readonly media: MediaRepository,
    private readonly publicUrl: string | undefined,
    origin: string,
  ) {
    this.#baseUrl = publicUrl ? toBaseUrl(publicUrl) : origin;
  }

  /** What the addresses of uploads start with. It never comes from a request. */
  get baseUrl(): string {
    return this.#baseUrl;
  }

  listenAt(origin: string): void {
    if (!this.publicUrl) this.#baseUrl = origin;
  }

  /** Starts to keep records in memory. Call it before the stream starts. */
  follow(stream: EventStream): void {
    this.#cache.follow(stream, this.transactions, [MEDIA_UPDATED, MEDIA_DELETED]);
  }

  /** Looks up every upload that the texts name. It reads nothing if they name none. */
  linksIn(texts: readonly (string | null | undefined)[]): Promise<MediaLinks> {
    return this.linksTo(uploadKeysIn(texts));
  }

  async linksTo(keys: readonly string[]): Promise<MediaLinks> {
    if (keys.length === 0) return new MediaLinks(this.#baseUrl, []);
    const found = await this.#cache.get(keys, async (missing) => {
      const byKey = new Map((await this.media.byKeys(missing)).map((media) => [media.key, media]));
      return new Map(missing.map((key) => [key, { media: byKey.get(key) ?? null }]));
    });
    return new MediaLinks(
      this.#baseUrl,
      keys.flatMap((key) => found.get(key)?.media ?? []),
    );
  }
}
