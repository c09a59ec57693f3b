import { randomBytes } from 'node:crypto';
import { type Actor, authorize, requireAccount } from '../../domain/actor.ts';
import type { Clock } from '../../domain/clock.ts';
import { overloaded } from '../../domain/errors.ts';
import { type ImageTexts, parseImageText } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import { unlessBlank } from '../../domain/text.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { TempFile } from '../../platform/system/temp-file.ts';
import type { AuthorRepository } from '../authors/author-repository.ts';
import { cleanFileName } from './file-name.ts';
import { RefusedFile } from './formats/refused-file.ts';
import { canUseLibrary } from './media-policy.ts';
import type { MediaRepository } from './media-repository.ts';
import { type FileFacts, type Media, type MediaFields, ORIGINAL } from './media.ts';
import type { PictureQueue } from './picture-queue.ts';
import { prepareFile } from './prepare-file.ts';
import type { FileRepository } from './storage/file-repository.ts';
import { contentOfFile } from './storage/file-store.ts';
import type { StorageService } from './storage/storage-service.ts';

/** Passes the bytes to `save`, and returns what came with them. */
type Receive = (
  save: (bytes: AsyncIterable<Buffer>) => Promise<void>,
) => Promise<Partial<ImageTexts> & { readonly name: string }>;

/** Adds files to the library. Each is received and checked in a temporary file, before anything is stored. */
export class UploadService {
  #inFlight = 0;

  constructor(
    private readonly media: MediaRepository,
    private readonly files: FileRepository,
    private readonly authors: AuthorRepository,
    private readonly storage: StorageService,
    private readonly queue: PictureQueue,
    private readonly clock: Clock,
    readonly maxBytes: number,
  ) {}

  /**
   * Throws `RefusedFile`. If the library already has the same bytes, returns that upload unchanged.
   */
  async upload(actor: Actor, receive: Receive): Promise<Media> {
    requireAccount(actor);
    authorize(actor, canUseLibrary(actor), 'upload files');
    if (this.#inFlight >= LIMITS.uploadsInFlight) throw overloaded();
    this.#inFlight++;
    try {
      return await TempFile.use((file) => this.#upload(actor.id, file, receive));
    } finally {
      this.#inFlight--;
    }
  }

  checkSize(bytes: number): void {
    if (bytes > this.maxBytes)
      throw RefusedFile.tooLarge(`the limit of ${this.maxBytes / 2 ** 20} MB (MEDIA_MAX_MB)`);
  }

  /**
   * Checks an imported file, and changes it into what is served. Throws `RefusedFile`. Unlike an
   * upload, it may be an animation that is too long to resize, which its post would otherwise lose.
   */
  prepare(file: TempFile, fileName: string): Promise<FileFacts> {
    return prepareFile(file, fileName, this.queue, { keepsLongAnimation: true });
  }

  /** Stores a prepared file as part of the caller's transaction. The caller must authorize. */
  async storeWithin(
    tx: Transaction,
    file: TempFile,
    fields: Omit<MediaFields, 'id'>,
  ): Promise<void> {
    await this.storage.stage({ ...fields, content: await contentOfFile(file) }, async (staged) => {
      const { id } = await this.media.insert(tx, fields);
      await staged.addAs(tx, { mediaId: id, width: ORIGINAL });
    });
  }

  async #upload(uploaderId: number, file: TempFile, receive: Receive): Promise<Media> {
    const given = await receive(async (bytes) => {
      for await (const chunk of bytes) {
        this.checkSize(file.size + chunk.length);
        await file.write(chunk);
      }
    });
    const fileName = cleanFileName(given.name);
    const alt = unlessBlank(given.alt, (text) => parseImageText('alt', text));
    const caption = unlessBlank(given.caption, (text) => parseImageText('caption', text));
    return (await this.add(file, { fileName, alt, caption }, uploaderId)).media;
  }

  /**
   * Checks and stores a file, unless the library has its bytes. Throws `RefusedFile`. The caller must
   * authorize. `uploaderId` is null for an import.
   */
  async add(
    file: TempFile,
    { fileName, alt, caption }: ImageTexts & { readonly fileName: string },
    uploaderId: number | null,
  ): Promise<{ media: Media; isNew: boolean }> {
    const sentDigest = await file.digest();
    const facts = await (uploaderId === null
      ? this.prepare(file, fileName)
      : prepareFile(file, fileName, this.queue));
    const known = await this.media.byDigest(sentDigest);
    if (known) {
      await this.#restoreIfLost(known, file);
      return { media: known, isNew: false };
    }

    const key = randomBytes(16).toString('hex');
    return this.storage.write(
      { key, ...facts, content: await contentOfFile(file) },
      async (tx, staged) => {
        if (uploaderId !== null) await this.authors.lockAccount(tx, uploaderId);
        const meanwhile = await this.media.lockDigest(tx, sentDigest);
        if (meanwhile) return { media: meanwhile, isNew: false };
        const now = this.clock.now();
        const fields = { ...facts, key, fileName, alt, caption, sentDigest, uploaderId };
        const media = await this.media.insert(tx, { ...fields, createdAt: now, updatedAt: now });
        await staged.addAs(tx, { mediaId: media.id, width: ORIGINAL });
        return { media, isNew: true };
      },
    );
  }

  async #restoreIfLost({ id, key, mediaType }: Media, file: TempFile): Promise<void> {
    const original = await this.files.find(id, ORIGINAL);
    if (!original || !(await this.storage.isLost(original))) return;
    await this.storage.write(
      { key, mediaType, content: await contentOfFile(file) },
      async (tx, staged) => {
        await this.media.lock(tx, id);
        const current = await this.files.find(id, ORIGINAL, tx);
        if (current) await staged.replace(tx, current);
      },
    );
  }
}
