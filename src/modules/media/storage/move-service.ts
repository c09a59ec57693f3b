import { ExplainedError } from '../../../domain/errors.ts';
import { TempFile } from '../../../platform/system/temp-file.ts';
import type { MediaRepository } from '../media-repository.ts';
import { COPY_TYPE, type Media, ORIGINAL, type StoredFile } from '../media.ts';
import type { FileRepository } from './file-repository.ts';
import { contentOfFile, type FileStore } from './file-store.ts';
import { S3Store } from './s3-store.ts';
import { type StorageService, StoreFailure } from './storage-service.ts';

export interface Amount {
  readonly files: number;
  readonly bytes: number;
}

export interface MoveResult extends Amount {
  /** A sentence for each file that could not be read, and stays where it was. */
  readonly problems: readonly string[];
}

const FILES_AT_ONCE = 4;
/** More unreadable files than this, and no readable one, mean that their store is down. */
const MAX_PROBLEMS_IN_A_ROW = 20;

/**
 * Moves the bytes of all files to one store, beside running servers. Each file moves in a transaction
 * of its own, and only once its digest is checked, so a move can be stopped at any moment and run again.
 */
export class MoveService {
  constructor(
    private readonly media: MediaRepository,
    private readonly files: FileRepository,
    private readonly storage: StorageService,
  ) {}

  async moveAll(
    target: FileStore,
    onProgress: (done: Amount, total: Amount) => void,
  ): Promise<MoveResult> {
    if (target instanceof S3Store) await target.check();
    const total = await this.files.totalOutside(target.location);
    const done = { files: 0, bytes: 0 };
    const problems: string[] = [];
    let problemsInARow = 0;
    for (
      let afterId: number | undefined = 0;
      afterId !== undefined && problemsInARow < MAX_PROBLEMS_IN_A_ROW;
    ) {
      const batch = await this.files.outside(target.location, afterId, FILES_AT_ONCE);
      const moves = batch.map(async (file) => {
        const problem = await this.#move(file, target);
        problemsInARow = problem ? problemsInARow + 1 : 0;
        if (problem) return void problems.push(problem);
        done.files++;
        done.bytes += file.size;
        onProgress(done, total);
      });
      for (const move of await Promise.allSettled(moves)) {
        if (move.status === 'rejected') throw move.reason;
      }
      afterId = batch.at(-1)?.id;
    }
    await this.storage.deleteUnusedObjects().catch((error: unknown) => {
      if (!(error instanceof ExplainedError)) throw error;
      problems.push(`Old objects were not deleted, and a server will try again. ${error.message}`);
    });
    if (done.files > 0) await this.files.vacuum();
    return { ...done, problems };
  }

  /** Returns why the file cannot be read, if so. A failure to write is thrown, and ends the move. */
  async #move(file: StoredFile, target: FileStore): Promise<string | undefined> {
    const [media] = await this.media.byIds([file.mediaId]);
    if (!media) return undefined;
    return TempFile.use(async (temp) => {
      try {
        for await (const chunk of this.storage.read(file)) await temp.write(chunk);
      } catch (error) {
        if (!(error instanceof StoreFailure)) throw error;
        const isDeleted = (await this.media.byIds([media.id])).length === 0;
        return isDeleted ? undefined : `${labelOf(media, file)}: ${error.cause.message}`;
      }
      const content = await contentOfFile(temp);
      if (content.digest !== file.digest)
        return `${labelOf(media, file)}: Its bytes have changed since they were stored.`;

      const mediaType = file.width === ORIGINAL ? media.mediaType : COPY_TYPE;
      await this.storage.write(
        { key: media.key, mediaType, content },
        async (tx, staged) => {
          await this.media.lock(tx, media.id);
          // It may have been deleted, or moved by another command.
          const current = await this.files.find(media.id, file.width, tx);
          if (current && current.store !== target.location) await staged.replace(tx, current);
        },
        target,
      );
      return undefined;
    });
  }
}

function labelOf(media: Media, { width }: StoredFile): string {
  return `${media.fileName} (${media.path(width === ORIGINAL ? null : width)})`;
}
