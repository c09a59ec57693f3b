import { createHash } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import { inBatches } from '../../system/in-batches.ts';
import { replaceFile } from '../../system/replace-file.ts';
import { FIRST_LINE, type Manifest } from './backup-format.ts';

/** Appends one table's rows, and returns how many bytes they took. */
export type AddRows = (
  rows: AsyncIterable<Buffer>,
  table: { isIncompressible: boolean },
) => Promise<number>;
type Fill = (addRows: AddRows) => Promise<Manifest>;
/** Gets the size of each write, and may throw to abandon the backup. */
export type BeforeWrite = (bytes: number) => Promise<void>;

const CHUNK_BYTES = 256 * 1024;

/** Writes atomically: `path` holds either its old content or a whole backup, flushed to disk. */
export function writeBackupFile(
  path: string,
  fill: Fill,
  beforeWrite?: BeforeWrite,
): Promise<Manifest> {
  return replaceFile(path, async (file) => {
    const checksum = createHash('sha256');
    let size = 0;
    const append = async (bytes: Buffer | string) => {
      await beforeWrite?.(Buffer.byteLength(bytes));
      checksum.update(bytes);
      size += Buffer.byteLength(bytes);
      return file.appendFile(bytes);
    };
    const appendAll = async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks) await append(chunk);
    };

    await append(FIRST_LINE);
    const manifest = await fill(async (rows, { isIncompressible }) => {
      const start = size;
      // COPY writes bytes as hexadecimal. Huffman coding alone undoes that, and is several times faster.
      const strategy = isIncompressible ? constants.Z_HUFFMAN_ONLY : constants.Z_DEFAULT_STRATEGY;
      await pipeline(
        inLargeChunks(rows),
        createGzip({ chunkSize: CHUNK_BYTES, strategy }),
        appendAll,
      );
      return size - start;
    });
    await append(`\n${JSON.stringify(manifest)}\n`);
    await file.appendFile(`${checksum.digest('hex')}\n`);
    return manifest;
  });
}

/** Rows arrive one by one, and are batched because each write to gzip goes to another thread. */
async function* inLargeChunks(rows: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const batch of inBatches(rows, CHUNK_BYTES, (row) => row.length)) {
    yield Buffer.concat(batch);
  }
}
