import { buffer } from 'node:stream/consumers';
import type { Clock } from '../../../domain/clock.ts';
import { ExplainedError } from '../../../domain/errors.ts';
import { toGlobalId } from '../../../domain/global-id.ts';
import type { Transaction, Transactions } from '../../../platform/events/transactions.ts';
import { WeightedSemaphore } from '../../../platform/system/weighted-semaphore.ts';
import type { StoredFile } from '../media.ts';
import type { FileRepository } from './file-repository.ts';
import type { FileStore, NewFile } from './file-store.ts';
import type { FileStores } from './file-stores.ts';
import type { S3Repository } from './s3-repository.ts';
import { isStoreError, MissingBytes, StoreFailure } from './store-errors.ts';

/** The bytes of a file that is about to be stored. Call at most one method, with the upload locked. */
interface StagedFile {
  addAs(tx: Transaction, slot: Pick<StoredFile, 'mediaId' | 'width'>): Promise<StoredFile>;
  /** Puts the bytes in place of those that the file has in another store, or has lost. */
  replace(tx: Transaction, file: StoredFile): Promise<StoredFile>;
}

/** Writes, reads and deletes the bytes of files, wherever they are. */
export class StorageService {
  /**
   * Storing a large file holds a connection for seconds, so only two files are stored at a time.
   */
  readonly #writes = new WeightedSemaphore();

  constructor(
    private readonly transactions: Transactions,
    private readonly files: FileRepository,
    private readonly objects: S3Repository,
    private readonly stores: FileStores,
    private readonly clock: Clock,
  ) {}

  /** Runs `work` in a transaction. Nothing stays behind unless it stores the file and commits. */
  write<T>(
    file: NewFile,
    work: (tx: Transaction, staged: StagedFile) => Promise<T>,
    store?: FileStore,
  ): Promise<T> {
    const inTransaction = (staged: StagedFile) =>
      this.#writes.run(1 / 2, () => this.transactions.run((tx) => work(tx, staged)));
    return this.stage(file, inTransaction, store);
  }

  /** Like `write`, for a caller that has a transaction. */
  async stage<T>(
    file: NewFile,
    work: (staged: StagedFile) => Promise<T>,
    store = this.stores.current,
  ): Promise<T> {
    const bytes = await store.stage(file).catch(throwExplained);
    const { size, digest } = file.content;
    try {
      return await work({
        addAs: async (tx, slot) => {
          const stored = await this.files.insert(tx, { ...slot, ...bytes.place, size, digest });
          await bytes.commit(tx, stored.id).catch(throwExplained);
          return stored;
        },
        replace: async (tx, stored) => {
          await this.#release(tx, stored);
          const replaced = { ...stored, ...bytes.place, size, digest };
          await this.files.update(tx, replaced);
          await bytes.commit(tx, stored.id).catch(throwExplained);
          return replaced;
        },
      });
    } finally {
      // If this fails, `S3UpkeepService` does it later.
      await bytes.close().catch(() => {});
    }
  }

  /**
   * `end` is the position after the last byte. A read goes on from where it was if the file is moved
   * meanwhile, or if S3 hangs up on a slow reader.
   */
  async *read(file: StoredFile, start = 0, end = file.size): AsyncGenerator<Buffer> {
    for (let position = start; ;) {
      const before = position;
      const failures: unknown[] = [];
      const stores = await this.stores
        .at(file.store)
        .catch((error: unknown) => void failures.push(error));
      for (const store of stores ?? []) {
        try {
          for await (const chunk of store.read(file, position, end)) {
            position += chunk.length;
            yield chunk;
          }
          return;
        } catch (error) {
          failures.push(error);
        }
      }
      const failure =
        failures.findLast((error) => !(error instanceof MissingBytes)) ?? failures.at(-1);
      if (!isStoreError(failure)) throw failure;
      const now = await this.files.find(file.mediaId, file.width);
      const hasMoved = now?.store !== file.store || now.objectName !== file.objectName;
      if (now?.digest !== file.digest || (position === before && !hasMoved)) {
        const cause = new ExplainedError(
          `Upload ${toGlobalId('Media', file.mediaId)} cannot be read. ${failure.message}`,
        );
        throw new StoreFailure(cause, failure instanceof MissingBytes);
      }
      file = now;
    }
  }

  async readAll(file: StoredFile): Promise<Buffer> {
    const bytes = Buffer.alloc(file.size);
    let position = 0;
    for await (const chunk of this.read(file)) position += chunk.copy(bytes, position);
    return bytes;
  }

  /** Whether the file's store works and lacks it, as after a restore of a backup that is older than a deletion. */
  async isLost(file: StoredFile): Promise<boolean> {
    try {
      await buffer(this.read(file, 0, 1));
      return false;
    } catch (error) {
      if (error instanceof StoreFailure && error.isLost) return true;
      throw error;
    }
  }

  /**
   * Deletes the bytes of a locked upload and of its copies. Those in S3 are only listed for
   * deletion.
   */
  async releaseAll(tx: Transaction, mediaId: number): Promise<void> {
    for (const file of await this.files.ofMedia(tx, mediaId)) await this.#release(tx, file);
  }

  #release(tx: Transaction, { id, store, objectName: name }: StoredFile): Promise<void> {
    return name === null
      ? this.files.deleteChunks(tx, id)
      : this.objects.addUnused({ store, name }, this.clock.now(), tx);
  }
}

function throwExplained(error: unknown): never {
  throw isStoreError(error) ? new StoreFailure(error) : error;
}
