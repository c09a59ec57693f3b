import type { Clock } from '../../../domain/clock.ts';
import { RequestError } from '../../../domain/errors.ts';
import type { Transaction, Transactions } from '../../../platform/events/transactions.ts';
import { S3Error } from '../../../platform/s3/s3-bucket.ts';
import { WeightedSemaphore } from '../../../platform/system/weighted-semaphore.ts';
import type { StoredFile } from '../media.ts';
import type { FileRepository } from './file-repository.ts';
import { type FileStore, MissingBytes, type NewFile } from './file-store.ts';
import type { FileStores } from './file-stores.ts';
import type { S3Repository } from './s3-repository.ts';
import { CLEAN_UP_AFTER_MS, S3Store } from './s3-store.ts';

/** The bytes of a file that is about to be stored. Call at most one method, with the upload locked. */
export interface StagedFile {
  addAs(tx: Transaction, slot: Pick<StoredFile, 'mediaId' | 'width'>): Promise<StoredFile>;
  /** Puts the bytes in place of the same ones in another store. */
  replace(tx: Transaction, file: StoredFile): Promise<void>;
}

/** A store failed. `cause` says how, and is for the operator and not for every visitor. */
export class StoreFailure extends RequestError {
  constructor(override readonly cause: Error) {
    super(
      'SERVICE_UNAVAILABLE',
      "The store of the blog's files is not available. The server's log says why.",
      { cause, retryAfterSeconds: 5 },
    );
  }
}

const DELETIONS_PER_BATCH = 100;

/** Writes, reads and deletes the bytes of files, wherever they are. */
export class StorageService {
  /** A large file holds a connection for seconds, so files may take only two from other writes. */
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
          await this.files.setPlace(tx, stored.id, bytes.place);
          await bytes.commit(tx, stored.id).catch(throwExplained);
        },
      });
    } finally {
      // If this fails, `deleteUnusedObjects` does it later.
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
      let failure: unknown;
      const stores = await this.stores
        .at(file.store)
        .catch((error: unknown) => void (failure = error));
      for (const store of stores ?? []) {
        try {
          for await (const chunk of store.read(file, position, end)) {
            position += chunk.length;
            yield chunk;
          }
          return;
        } catch (error) {
          failure ??= error;
        }
      }
      if (!isStoreError(failure)) throw failure;
      const now = await this.files.find(file.mediaId, file.width);
      const hasMoved = now?.store !== file.store || now.objectName !== file.objectName;
      if (!now || (position === before && !hasMoved)) throw new StoreFailure(failure);
      file = now;
    }
  }

  async readAll(file: StoredFile): Promise<Buffer> {
    const bytes = Buffer.alloc(file.size);
    let position = 0;
    for await (const chunk of this.read(file)) position += chunk.copy(bytes, position);
    return bytes;
  }

  /** Gives up the bytes of a locked upload and of its copies. */
  async releaseAll(tx: Transaction, mediaId: number): Promise<void> {
    for (const file of await this.files.ofMedia(tx, mediaId)) await this.#release(tx, file);
  }

  /** Deletes from S3 what was released, and what a process left that was killed while it wrote. */
  async deleteUnusedObjects(): Promise<void> {
    const now = this.clock.now();
    const retryAt = new Date(now.getTime() + CLEAN_UP_AFTER_MS);
    const failures = new Map<string, unknown>();
    for (;;) {
      const due = await this.objects.claimDue(now, retryAt, DELETIONS_PER_BATCH);
      for (const { store: location, name } of due) {
        if (failures.has(location)) continue;
        try {
          const [store] = await this.stores.at(location);
          if (store instanceof S3Store) await store.deleteUnused(name);
        } catch (error) {
          failures.set(location, error);
        }
      }
      if (due.length < DELETIONS_PER_BATCH) break;
    }
    await this.objects.forgetEmptyStores();
    for (const failure of failures.values()) throw failure;
  }

  #release(tx: Transaction, { id, store, objectName: name }: StoredFile): Promise<void> {
    return name === null
      ? this.files.deleteChunks(tx, id)
      : this.objects.addUnused({ store, name }, this.clock.now(), tx);
  }
}

function isStoreError(error: unknown): error is Error {
  return error instanceof S3Error || error instanceof MissingBytes;
}

function throwExplained(error: unknown): never {
  throw isStoreError(error) ? new StoreFailure(error) : error;
}
