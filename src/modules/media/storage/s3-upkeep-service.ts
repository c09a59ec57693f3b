import type { Clock } from '../../../domain/clock.ts';
import type { FileRepository } from './file-repository.ts';
import type { FileStores } from './file-stores.ts';
import type { S3Object, S3Repository } from './s3-repository.ts';
import { CLEAN_UP_AFTER_MS, S3Store } from './s3-store.ts';
import { isStoreError } from './store-errors.ts';

const DELETIONS_PER_BATCH = 100;

/** The background work for files in S3. Each method returns a sentence for each folder that failed. */
export class S3UpkeepService {
  constructor(
    private readonly files: FileRepository,
    private readonly objects: S3Repository,
    private readonly stores: FileStores,
    private readonly clock: Clock,
  ) {}

  /** Deletes the objects of deleted or moved files, and those of writes that never finished. */
  async deleteUnusedObjects(): Promise<string[]> {
    const now = this.clock.now();
    const retryAt = new Date(now.getTime() + CLEAN_UP_AFTER_MS);
    const problems = new Map<string, string>();
    for (;;) {
      const due = await this.objects.claimDue(now, retryAt, DELETIONS_PER_BATCH);
      for (const object of due) {
        if (problems.has(object.store)) continue;
        await this.#delete(object).catch((error: unknown) =>
          problems.set(
            object.store,
            `Unused files were not deleted, and a server tries again each hour. ${explain(error)}`,
          ),
        );
      }
      if (due.length < DELETIONS_PER_BATCH) break;
    }
    await this.objects.forgetEmptyStores();
    return [...problems.values()];
  }

  /** Asks each folder that is in use for an object, so that a wrong key shows before a reader meets it. */
  async checkFolders(): Promise<string[]> {
    const used = (await this.files.uploadsInS3()).map(({ store }) => store);
    const problems = new Set<string>();
    for (const location of new Set([this.stores.current.location, ...used])) {
      try {
        const store = (await this.#foldersAt(location)).at(-1);
        await store?.checkReachable();
      } catch (error) {
        problems.add(explain(error));
      }
    }
    return [...problems];
  }

  /** Deletes only from the first folder that has the object, which is the one that it was read from. */
  async #delete({ store: location, name }: S3Object): Promise<void> {
    const folders = await this.#foldersAt(location);
    for (const folder of folders) {
      if (folder === folders.at(-1) || (await folder.has(name))) return folder.deleteUnused(name);
    }
  }

  async #foldersAt(location: string): Promise<S3Store[]> {
    return (await this.stores.at(location)).filter((store) => store instanceof S3Store);
  }
}

function explain(error: unknown): string {
  if (isStoreError(error)) return error.message;
  throw error;
}
