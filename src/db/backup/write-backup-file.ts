import { createHash, randomBytes } from 'node:crypto';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { ExplainedError } from '../../domain/errors.ts';
import { flushFolder } from '../embedded/flush-folder.ts';
import { ignoreMissing } from '../embedded/system-error.ts';
import { FIRST_LINE, type Manifest } from './backup-format.ts';
import { explainFileError } from './explain-file-error.ts';

/** Appends one table's rows, and returns how many bytes they took. */
export type AddRows = (rows: AsyncIterable<Buffer>) => Promise<number>;

const CHUNK_BYTES = 256 * 1024;

/** Whatever happens, `path` holds either what it held before or a whole backup that is on disk. */
export async function writeBackupFile(
  path: string,
  fill: (addRows: AddRows) => Promise<Manifest>,
): Promise<Manifest> {
  try {
    const target = await findTarget(path);
    const draft = `${target}.${randomBytes(4).toString('hex')}.partial`;
    const file = await open(draft, 'wx', 0o600);
    try {
      const manifest = await writeParts(file, fill).finally(() => file.close());
      await rename(draft, target);
      await flushFolder(dirname(target));
      return manifest;
    } finally {
      await rm(draft, { force: true });
    }
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

/** A rename would replace a link or a device such as /dev/null, rather than write to it. */
async function findTarget(path: string): Promise<string> {
  const existing = await stat(path).catch(ignoreMissing);
  if (existing && !existing.isFile()) {
    throw new ExplainedError(`${path} is a folder, a pipe or a device: give the path of a file.`);
  }
  return existing ? realpath(path) : path;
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
  await file.sync();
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
