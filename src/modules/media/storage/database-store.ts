import { WeightedSemaphore } from '../../../platform/system/weighted-semaphore.ts';
import { DATABASE, type StoredFile } from '../media.ts';
import type { FileRepository } from './file-repository.ts';
import type { FileStore, NewFile, StagedBytes } from './file-store.ts';
import { MissingBytes } from './store-errors.ts';

const CHUNK_BYTES = 256 * 1024;

/** Keeps bytes in PostgreSQL, in chunks, so that no read or write holds a whole file. */
export class DatabaseStore implements FileStore {
  readonly location = DATABASE;
  /** Only two chunks are read at a time, because queries use the same connections. */
  readonly #reads = new WeightedSemaphore();

  constructor(private readonly files: FileRepository) {}

  stage({ content }: NewFile): Promise<StagedBytes> {
    return Promise.resolve({
      place: { store: DATABASE, objectName: null },
      commit: async (tx, fileId) => {
        let start = 0;
        for await (const bytes of content.chunks()) {
          for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
            const chunk = bytes.subarray(at, at + CHUNK_BYTES);
            await this.files.insertChunk(tx, fileId, start + at, chunk);
          }
          start += bytes.length;
        }
      },
      close: () => Promise.resolve(),
    });
  }

  async *read({ id }: StoredFile, start: number, end: number): AsyncGenerator<Buffer> {
    while (start < end) {
      const length = Math.min(end - start, CHUNK_BYTES);
      const chunk = await this.#reads.run(1 / 2, () => this.files.readChunk(id, start, length));
      if (!chunk?.length) throw new MissingBytes('The database lacks its bytes.');
      start += chunk.length;
      yield chunk;
    }
  }
}
