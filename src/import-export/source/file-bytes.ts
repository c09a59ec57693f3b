import { open, type FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { ExplainedError } from '../../domain/errors.ts';
import { codeOf } from '../../platform/system/system-error.ts';

export interface ByteOptions {
  /** The limit applies to the decompressed size. */
  readonly maxBytes: number;
  /** Called with the fraction of the file that has been read, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

const CHUNK_BYTES = 64 * 1024;
const GZIP_SIGNATURE = '\x1f\x8b';
export const ZIP_SIGNATURES = ['PK\x03\x04', 'PK\x05\x06'];

/** Streams a file's content. A gzip file is recognized by its signature and decompressed. */
export async function* fileBytes(path: string, options: ByteOptions): AsyncGenerator<Buffer> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    let total = 0;
    for await (const chunk of await openContent(file, path, options.onProgress)) {
      total += chunk.length;
      if (total > options.maxBytes) {
        const limit = `${Math.ceil(options.maxBytes / 1024 / 1024)} MB`;
        throw new ExplainedError(`${path} holds more than ${limit}: split it into smaller files.`);
      }
      yield chunk;
    }
  } catch (error) {
    throw explainReadError(error, path);
  } finally {
    await file?.close();
  }
}

async function openContent(
  file: FileHandle,
  path: string,
  onProgress: ByteOptions['onProgress'],
): Promise<AsyncIterable<Buffer>> {
  const stats = await file.stat();
  if (!stats.isFile()) {
    const kind = stats.isDirectory() ? 'a folder' : 'a pipe or a device';
    throw new ExplainedError(`${path} is ${kind}: give the path of an export file.`);
  }
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, 0);
  const signature = buffer.toString('latin1');
  if (ZIP_SIGNATURES.includes(signature)) {
    throw new ExplainedError(`${path} is a zip archive: unpack it, and import what is inside.`);
  }

  const stored = file.createReadStream({ start: 0, highWaterMark: CHUNK_BYTES, autoClose: false });
  async function* storedChunks(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of source) {
      onProgress?.(Math.min(1, stored.bytesRead / stats.size));
      yield chunk;
    }
  }
  if (!signature.startsWith(GZIP_SIGNATURE)) return storedChunks(stored);
  // Errors are thrown to the code that iterates the result, so the callback can ignore them.
  return pipeline(storedChunks(stored), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

function explainReadError(error: unknown, path: string): unknown {
  switch (codeOf(error)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return new ExplainedError(`${path} does not exist: check the path.`);
    case 'EISDIR':
      return new ExplainedError(`${path} is a folder: give the path of an export file.`);
    case 'EACCES':
    case 'EPERM':
      return new ExplainedError(`${path} may not be read by this user: check its permissions.`);
    case 'Z_BUF_ERROR':
    case 'Z_DATA_ERROR':
      return new ExplainedError(
        `${path} is a gzip file that is cut short or damaged: download or compress it again.`,
      );
    default:
      return error;
  }
}
