import { createHash } from 'node:crypto';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { ExplainedError } from '../../../domain/errors.ts';
import { explainFileError } from '../../system/explain-file-error.ts';
import { readMigrations } from '../migrate.ts';
import {
  CHECKSUM_LINE_BYTES,
  FIRST_LINE,
  FORMAT_VERSION,
  MANIFEST,
  type Manifest,
  type SavedTable,
  SIGNATURE,
} from './backup-format.ts';

const CHUNK_BYTES = 256 * 1024;
const MAX_MANIFEST_BYTES = 1024 * 1024;

/** A backup whose checksum has been verified, and whose format and migrations are known here. */
export class BackupFile {
  private constructor(
    readonly path: string,
    readonly manifest: Manifest,
    /** The file stays open, so the checked bytes are loaded even if the path is replaced. */
    private readonly file: FileHandle,
  ) {}

  static async open(path: string, signal?: AbortSignal): Promise<BackupFile> {
    let file: FileHandle | undefined;
    try {
      // Check before opening, because opening a pipe would wait for a writer.
      if (!(await stat(path)).isFile()) {
        throw new ExplainedError(`${path} is a folder, a pipe or a device: give a backup file.`);
      }
      file = await open(path);
      await checkFirstLine(file, path);
      return new BackupFile(path, await readManifest(file, path, signal), file);
    } catch (error) {
      await file?.close();
      throw explainFileError(error, 'read', path);
    }
  }

  /** The rows of one of the manifest's tables, in the text format of COPY. */
  async *rowsOf(table: SavedTable): AsyncGenerator<Buffer> {
    const { tables } = this.manifest;
    const earlier = tables.slice(0, tables.indexOf(table));
    const start = earlier.reduce((offset, { bytes }) => offset + bytes, FIRST_LINE.length);
    const stored = chunksOf(this.file, start, start + table.bytes);
    try {
      // A failure reaches whoever iterates the result, so the callback has nothing left to do.
      yield* pipeline(stored, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
    } catch {
      throw damagedError(this.path);
    }
  }

  close(): Promise<void> {
    return this.file.close();
  }
}

async function checkFirstLine(file: FileHandle, path: string): Promise<void> {
  const start = (await read(file, 0, 2 * FIRST_LINE.length)).toString();
  if (!start.startsWith(SIGNATURE)) {
    throw new ExplainedError(
      `${path} is not an Inkgraph backup: give a file that "inkgraph backup" wrote, or use "inkgraph import" for an export.`,
    );
  }
  if (parseInt(start.slice(SIGNATURE.length)) > FORMAT_VERSION) throw tooNewError(path);
}

async function readManifest(
  file: FileHandle,
  path: string,
  signal?: AbortSignal,
): Promise<Manifest> {
  const end = (await file.stat()).size - CHECKSUM_LINE_BYTES;
  if (end <= FIRST_LINE.length) throw damagedError(path);
  const checksum = createHash('sha256');
  for await (const chunk of chunksOf(file, 0, end)) {
    signal?.throwIfAborted();
    checksum.update(chunk);
  }
  const recorded = (await read(file, end, end + CHECKSUM_LINE_BYTES)).toString();
  if (recorded !== `${checksum.digest('hex')}\n`) throw damagedError(path);

  const tail = await read(file, Math.max(0, end - MAX_MANIFEST_BYTES), end - 1);
  const manifest = parseManifest(tail.subarray(tail.lastIndexOf('\n') + 1).toString(), path);
  if (manifest.migrations > readMigrations().length) throw tooNewError(path);
  return manifest;
}

function parseManifest(line: string, path: string): Manifest {
  try {
    return MANIFEST.parse(JSON.parse(line));
  } catch {
    throw damagedError(path);
  }
}

/** Reads a range in chunks. Unlike a read stream, it leaves the file open when abandoned. */
async function* chunksOf(file: FileHandle, start: number, end: number): AsyncGenerator<Buffer> {
  for (let position = start; position < end; position += CHUNK_BYTES) {
    const chunk = await read(file, position, Math.min(position + CHUNK_BYTES, end));
    if (chunk.length === 0) return;
    yield chunk;
  }
}

async function read(file: FileHandle, start: number, end: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(end - start), { position: start });
  return buffer.subarray(0, bytesRead);
}

function damagedError(path: string): ExplainedError {
  return new ExplainedError(`${path} is cut short or has been altered: use another copy of it.`);
}

function tooNewError(path: string): ExplainedError {
  return new ExplainedError(`${path} comes from a newer Inkgraph, so upgrade before restoring it.`);
}
