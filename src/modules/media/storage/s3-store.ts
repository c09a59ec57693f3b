import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import type { Clock } from '../../../domain/clock.ts';
import { HOUR_MS } from '../../../domain/time.ts';
import { S3Bucket, S3Error } from '../../../platform/s3/s3-bucket.ts';
import { locationOf, type S3Key, type S3Setting } from '../../../platform/s3/s3-url.ts';
import { extensionsOf } from '../formats/file-types.ts';
import type { StoredFile } from '../media.ts';
import { contentOfBuffer, type FileStore, type NewFile, type StagedBytes } from './file-store.ts';
import type { S3Repository } from './s3-repository.ts';
import { MissingBytes } from './store-errors.ts';

/** How long a write may take before its object counts as abandoned, and the wait after a failed deletion. */
export const CLEAN_UP_AFTER_MS = HOUR_MS;

const CHECK_OBJECT = 'inkgraph-check.txt';

/**
 * Keeps bytes in a folder in S3. S3 has no transactions, so an object is listed as unused before it
 * is written, and the transaction that stores its file takes it off that list.
 */
export class S3Store implements FileStore {
  readonly location: string;
  readonly #bucket: S3Bucket;

  constructor(
    private readonly setting: S3Setting,
    key: S3Key,
    private readonly objects: S3Repository,
    private readonly clock: Clock,
  ) {
    this.location = locationOf(setting);
    this.#bucket = new S3Bucket(setting, key);
  }

  async stage({ key, mediaType, content }: NewFile): Promise<StagedBytes> {
    const { location: store, objects } = this;
    // No name is used twice, so a late deletion can never hit a newer object.
    const name = `${key}/${randomBytes(8).toString('hex')}.${extensionsOf(mediaType)[0]}`;
    const later = () => new Date(this.clock.now().getTime() + CLEAN_UP_AFTER_MS);
    await objects.addUnused({ store, name }, later());
    try {
      await this.#bucket.put(name, content, mediaType);
    } catch (error) {
      if (error instanceof S3Error && error.isRefusal) await objects.forget(name);
      throw error;
    }
    await objects.remember(store, this.setting);
    return {
      place: { store, objectName: name },
      async commit(tx) {
        if (!(await objects.takeIntoUse(tx, name)))
          throw new S3Error('Writing to S3 took over an hour.');
      },
      close: async () => {
        if ((await objects.claim(name, later())).length > 0) await this.deleteUnused(name);
      },
    };
  }

  async *read({ objectName }: StoredFile, start: number, end: number): AsyncIterable<Buffer> {
    try {
      yield* this.#bucket.read(objectName ?? '', start, end);
    } catch (error) {
      const isMissing = error instanceof S3Error && error.reason === 'NoSuchKey';
      throw isMissing ? new MissingBytes(`Its object is missing from ${this.location}.`) : error;
    }
  }

  has(objectName: string): Promise<boolean> {
    return this.#bucket.has(objectName);
  }

  /** For an object that has been claimed for deletion. */
  async deleteUnused(name: string): Promise<void> {
    await this.#bucket.delete(name);
    await this.objects.forget(name);
  }

  /** Throws unless the bucket answers a request with this key. It writes nothing. */
  async checkReachable(): Promise<void> {
    await this.#bucket.has(CHECK_OBJECT);
  }

  /** Throws unless the key may write, read and delete. */
  async check(): Promise<void> {
    const content = contentOfBuffer(Buffer.from('This file can be deleted.'));
    await this.#bucket.put(CHECK_OBJECT, content, 'text/plain');
    await buffer(this.#bucket.read(CHECK_OBJECT, 0, content.size));
    await this.#bucket.delete(CHECK_OBJECT);
  }
}
