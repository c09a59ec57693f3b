import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { replaceFile } from '../../system/replace-file.ts';
import { FIRST_LINE, type Manifest } from './backup-format.ts';

/** Appends one table's rows, and returns how many bytes they took. */
export type AddRows = (rows: AsyncIterable<Buffer>) => Promise<number>;

const CHUNK_BYTES = 256 * 1024;

/** Whatever happens, `path` holds either what it held before or a whole backup that is on disk. */
export function writeBackupFile(
  path: string,
  fill: (addRows: AddRows) => Promise<Manifest>,
): Promise<Manifest> {
  return replaceFile(path, (file) => writeParts(file, fill));
}

async function writeParts(
  file: FileHandle,
  fill: (addRows: AddRows) => Promise<Manifest>,
): Promise<Manifest> {
  const checksum = createHash('sha256');
  let size = 0;
  const append = (bytes: Buffer | string) => {
    checksum.update(bytes);
    size += Buffer.byteLength(bytes);
    return file.appendFile(bytes);
  };
  const appendAll = async (chunks: AsyncIterable<Buffer>) => {
    for await (const chunk of chunks) await append(chunk);
  };

  await append(FIRST_LINE);
  const manifest = await fill(async (rows) => {
    const start = size;
    await pipeline(inLargeChunks(rows), createGzip({ chunkSize: CHUNK_BYTES }), appendAll);
    return size - start;
  });
  await append(`\n${JSON.stringify(manifest)}\n`);
  await file.appendFile(`${checksum.digest('hex')}\n`);
  return manifest;
}

/** Rows arrive one by one, and each write to gzip costs a trip to another thread. */
async function* inLargeChunks(rows: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const held: Buffer[] = [];
  let bytes = 0;
  for await (const row of rows) {
    held.push(row);
    bytes += row.length;
    if (bytes < CHUNK_BYTES) continue;
    yield Buffer.concat(held.splice(0));
    bytes = 0;
  }
  yield Buffer.concat(held);
}
