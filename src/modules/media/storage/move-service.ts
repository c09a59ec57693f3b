import type { Transactions } from '../../../platform/events/transactions.ts';
import { TempFile } from '../../../platform/system/temp-file.ts';
import type { MediaRepository } from '../media-repository.ts';
import { COPY_TYPE, ORIGINAL, type StoredFile } from '../media.ts';
import type { FileRepository } from './file-repository.ts';
import { contentOfFile, type FileStore } from './file-store.ts';
import { S3Store } from './s3-store.ts';
import type { S3UpkeepService } from './s3-upkeep-service.ts';
import type { StorageService } from './storage-service.ts';
import { StoreFailure } from './store-errors.ts';

export interface Amount {
  readonly files: number;
  readonly bytes: number;
}

interface MoveResult extends Amount {
  /** A sentence for each file that is missing or damaged, and for each folder that was not cleaned. */
  readonly problems: readonly string[];
}

type Outcome = 'moved' | 'gone' | { readonly problem: string };

const FILES_AT_ONCE = 4;

/**
 * Moves the bytes of all files to one store, beside running servers. Each file moves in a transaction
 * of its own, and only once its digest is checked, so a move can be stopped at any moment and run again.
 */
export class MoveService {
  constructor(
    private readonly transactions: Transactions,
    private readonly media: MediaRepository,
    private readonly files: FileRepository,
    private readonly storage: StorageService,
    private readonly upkeep: S3UpkeepService,
  ) {}

  /** Goes on after a file that is missing or damaged. Throws if a store fails. */
  async moveAll(
    target: FileStore,
    onProgress: (done: Amount, total: Amount) => void,
  ): Promise<MoveResult> {
    if (target instanceof S3Store) await target.check();
    const total = await this.files.totalOutside(target.location);
    const done = { files: 0, bytes: 0 };
    const problems: string[] = [];
    let afterId: number | undefined = 0;
    while (afterId !== undefined) {
      const batch = await this.files.outside(target.location, afterId, FILES_AT_ONCE);
      const moves = batch.map(async (file) => {
        const outcome = await TempFile.use((temp) => this.#move(file, temp, target));
        if (typeof outcome === 'object') problems.push(outcome.problem);
        if (outcome !== 'moved') return;
        done.files++;
        done.bytes += file.size;
        onProgress(done, total);
      });
      for (const move of await Promise.allSettled(moves))
        if (move.status === 'rejected') throw move.reason;
      afterId = batch.at(-1)?.id;
    }
    problems.push(...(await this.upkeep.deleteUnusedObjects()));
    if (done.files > 0) await this.files.vacuum();
    return { ...done, problems };
  }

  async #move(file: StoredFile, temp: TempFile, target: FileStore): Promise<Outcome> {
    try {
      for await (const chunk of this.storage.read(file)) await temp.write(chunk);
    } catch (error) {
      if (error instanceof StoreFailure && error.isLost)
        return this.#handleLoss(file, 'are missing');
      throw error;
    }
    const content = await contentOfFile(temp);
    if (content.digest !== file.digest) return this.#handleLoss(file, 'have changed');

    const [media] = await this.media.byIds([file.mediaId]);
    if (!media) return 'gone';
    const mediaType = file.width === ORIGINAL ? media.mediaType : COPY_TYPE;
    return this.storage.write(
      { key: media.key, mediaType, content },
      async (tx, staged) => {
        await this.media.lock(tx, media.id);
        // It may have been deleted, or moved by another command.
        const current = await this.files.find(media.id, file.width, tx);
        if (!current || current.store === target.location) return 'gone';
        await staged.replace(tx, current);
        return 'moved';
      },
      target,
    );
  }

  /**
   * Reports a lost original. A lost copy is only deleted, since its next request makes it again.
   */
  #handleLoss(file: StoredFile, state: string): Promise<Outcome> {
    return this.transactions.run(async (tx) => {
      const media = await this.media.lock(tx, file.mediaId);
      if (media && file.width === ORIGINAL)
        return {
          problem: `The bytes of ${media.fileName} (${media.path()}) ${state} in ${file.store}.`,
        };
      await this.files.forget(tx, file);
      return 'gone';
    });
  }
}
