import contentDisposition from 'content-disposition';
import { readUploadAddress } from '../../domain/upload-address.ts';
import { LocalCache } from '../../platform/cache/local-cache.ts';
import type { EventStream } from '../../platform/events/event-stream.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { nameInAddress, nameToSave } from './file-name.ts';
import { resizePicture } from './formats/picture.ts';
import { MEDIA_DELETED } from './media-events.ts';
import type { MediaRepository } from './media-repository.ts';
import { COPY_TYPE, type Media, ORIGINAL, type StoredFile } from './media.ts';
import type { PictureQueue } from './picture-queue.ts';
import type { FileRepository } from './storage/file-repository.ts';
import { contentOfBuffer } from './storage/file-store.ts';
import type { StorageService } from './storage/storage-service.ts';

interface Download {
  readonly size: number;
  readonly etag: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Null for a large file. */
  readonly bytes: Buffer | null;
  /** `end` is the position after the last byte. */
  read(start: number, end: number): AsyncGenerator<Buffer>;
}

/** A file up to this size is kept in memory while it is in demand. A larger one is streamed. */
const SMALL_FILE_BYTES = 1024 * 1024;
const CACHE_BYTES = 32 * 1024 * 1024;
const ENTRY_BYTES = 4096;

const SVG_POLICY =
  "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

/** Finds the file at a path, for anyone. A resized copy is made at its first request, and kept. */
export class DownloadService {
  readonly #cache = new LocalCache<Download>(
    CACHE_BYTES,
    ({ bytes }) => ENTRY_BYTES + (bytes?.length ?? 0),
  );
  readonly #opening = new Map<string, Promise<Download | null>>();

  constructor(
    private readonly transactions: Transactions,
    private readonly media: MediaRepository,
    private readonly files: FileRepository,
    private readonly storage: StorageService,
    private readonly queue: PictureQueue,
  ) {}

  /** Starts to keep files in memory. Call it before the stream starts. */
  follow(stream: EventStream): void {
    this.#cache.follow(stream, this.transactions, [MEDIA_DELETED]);
  }

  /** The file, if it is known without waiting. */
  known(path: string): Download | undefined {
    return this.#cache.known(path);
  }

  /** Null unless the path is exactly one that the API gives. Requests for one path share the work. */
  open(path: string): Promise<Download | null> {
    let opening = this.#opening.get(path);
    if (!opening) {
      const found = this.#cache.get([path], async () => {
        const download = await this.#read(path);
        return new Map(download ? [[path, download]] : []);
      });
      opening = found.then((it) => it.get(path) ?? null).finally(() => this.#opening.delete(path));
      this.#opening.set(path, opening);
    }
    return opening;
  }

  async #read(path: string): Promise<Download | null> {
    const address = readUploadAddress(path);
    const [media] = address ? await this.media.byKeys([address.key]) : [];
    if (!address || media?.path(address.width) !== path) return null;
    const { width } = address;
    const stored = await this.files.find(media.id, width ?? ORIGINAL);
    const needsCopy = width !== null && (!stored || (await this.storage.isLost(stored)));
    const file = needsCopy ? await this.#makeCopy(media, width, stored) : stored;
    if (!file) return null;

    return {
      size: file.size,
      etag: `"${file.digest.slice(0, 32)}"`,
      headers: headersOf(media.fileName, width === null ? media.mediaType : COPY_TYPE),
      bytes: file.size <= SMALL_FILE_BYTES ? await this.storage.readAll(file) : null,
      read: (start, end) => this.storage.read(file, start, end),
    };
  }

  /** `lost` is an earlier copy whose bytes are missing. Returns null if the upload was deleted meanwhile. */
  async #makeCopy(
    media: Media,
    width: number,
    lost: StoredFile | null,
  ): Promise<StoredFile | null> {
    const bytes = await this.queue.run('copy', async () => {
      const original = await this.files.find(media.id, ORIGINAL);
      return (
        original && resizePicture(await this.storage.readAll(original), media.mediaType, width)
      );
    });
    if (!bytes) return null;
    const copy = { key: media.key, mediaType: COPY_TYPE, content: contentOfBuffer(bytes) };
    return this.storage.write(copy, async (tx, staged) => {
      if (!(await this.media.lock(tx, media.id))) return null;
      if (lost) await this.files.forget(tx, lost);
      // Another instance may have been faster, and an address must always give the same bytes.
      return (
        (await this.files.find(media.id, width, tx)) ??
        staged.addAs(tx, { mediaId: media.id, width })
      );
    });
  }
}

function headersOf(fileName: string, mediaType: string): Record<string, string> {
  const name = nameToSave(fileName, mediaType);
  const fallback = /^[\w .()+-]+$/.test(name) ? name : nameInAddress(fileName, mediaType);
  return {
    'content-type': mediaType,
    'content-disposition': contentDisposition(name, { type: 'inline', fallback }),
    'x-content-type-options': 'nosniff',
    'cross-origin-resource-policy': 'cross-origin',
    ...(mediaType === 'image/svg+xml' && { 'content-security-policy': SVG_POLICY }),
  };
}
