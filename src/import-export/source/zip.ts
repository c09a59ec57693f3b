import { createWriteStream } from 'node:fs';
import { mkdir, open, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import {
  type Entry,
  getFileNameLowLevel,
  openPromise,
  validateFileName,
  type ZipFile,
} from 'yauzl';
import { shorten } from '../../content/shorten.ts';
import { ExplainedError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { explainFileError } from '../../platform/system/explain-file-error.ts';
import { isSystemError } from '../../platform/system/system-error.ts';
import { ZIP_SIGNATURES } from './file-bytes.ts';

interface UnzipOptions {
  /** Matches the names of entries to leave out. */
  readonly except: RegExp;
  readonly signal?: AbortSignal;
}

const MB = 2 ** 20;
const UTF8_FLAG = 0x800;
const FILE_TYPE_BITS = 0o170000;
const SYMBOLIC_LINK = 0o120000;
/** macOS adds these when it makes an archive. */
const FINDER_DATA = /(?:^|\/)(?:__MACOSX\/|\._)/;
const MAX_SHOWN_NAME_LENGTH = 200;

/** Whether the path is a file that starts as a zip archive does. */
export async function isZip(path: string): Promise<boolean> {
  if (!(await stat(path).catch(() => null))?.isFile()) return false;
  const file = await open(path).catch(() => null);
  try {
    const head = await file?.read(Buffer.alloc(4), 0, 4, 0);
    return ZIP_SIGNATURES.includes(head?.buffer.toString('latin1') ?? '');
  } finally {
    await file?.close();
  }
}

/**
 * Unpacks an archive into an empty folder, without its symbolic links. Throws an `ExplainedError` if it
 * is damaged, is over a limit, or has a name that leads out of the folder.
 */
export async function unzip(path: string, folder: string, options: UnzipOptions): Promise<void> {
  // The library fails an entry that is longer than it declares, so the declared sizes can be trusted.
  let bytes = 0;
  const zipBytes = (await stat(path)).size;
  await eachFile(path, options, (entry) =>
    checkSize(path, (bytes += entry.uncompressedSize), zipBytes),
  );
  await eachFile(path, options, async (entry, name, zip) => {
    const target = join(folder, name);
    await mkdir(dirname(target), { recursive: true });
    const content = await zip.openReadStreamPromise(entry);
    await pipeline(content, checkCrc(entry), createWriteStream(target), { signal: options.signal });
  });
}

async function eachFile(
  path: string,
  { except, signal }: UnzipOptions,
  visit: (entry: Entry, name: string, zip: ZipFile) => Promise<void> | void,
): Promise<void> {
  let zip: ZipFile | undefined;
  let name = '';
  try {
    zip = await openPromise(path, { decodeStrings: false, autoClose: false });
    if (zip.entryCount > LIMITS.zipEntries)
      throw overLimit(path, `has more than ${LIMITS.zipEntries.toLocaleString('en')} entries`);
    for await (const entry of zip.eachEntry()) {
      signal?.throwIfAborted();
      name = nameOf(entry);
      const isLink = ((entry.externalFileAttributes >>> 16) & FILE_TYPE_BITS) === SYMBOLIC_LINK;
      if (validateFileName(name) !== null || name.includes('\0'))
        throw new ExplainedError(
          `${path} has an entry that leads out of its folder: ${shown(name)}.`,
        );
      if (name.endsWith('/') || isLink || FINDER_DATA.test(name) || except.test(name)) continue;
      if (entry.isEncrypted())
        throw new ExplainedError(`${path} needs a password: unpack it, and import the folder.`);
      await visit(entry, name, zip);
    }
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof ExplainedError) throw error;
    if (isSystemError(error, 'ENOSPC'))
      throw explainFileError(error, 'write', 'a temporary folder');
    throw new ExplainedError(
      `${path} is a zip archive that is cut short or damaged${name && ` at ${shown(name)}`}: download it again.`,
      { cause: error },
    );
  } finally {
    zip?.close();
  }
}

/** Many programs write names in UTF-8 without setting the flag for it. */
function nameOf({ fileNameRaw, generalPurposeBitFlag: flags, extraFields }: Entry): string {
  const isUtf8 = !fileNameRaw.toString().includes('\uFFFD');
  return getFileNameLowLevel(isUtf8 ? flags | UTF8_FLAG : flags, fileNameRaw, extraFields, false);
}

function checkSize(path: string, bytes: number, zipBytes: number): void {
  if (bytes > LIMITS.zipBytes)
    throw overLimit(path, `unpacks to more than ${LIMITS.zipBytes / 1024 / MB} GB`);
  if (bytes > LIMITS.zipBytesAtAnyRatio && bytes > zipBytes * LIMITS.zipRatio)
    throw overLimit(path, `unpacks to more than ${LIMITS.zipRatio} times its size`);
}

function checkCrc(entry: Entry) {
  return async function* (chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let checksum = 0;
    for await (const chunk of chunks) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('The checksum is wrong.');
  };
}

function overLimit(path: string, problem: string): ExplainedError {
  return new ExplainedError(
    `${path} ${problem}, which is the limit for a zip archive: if you trust it, unpack it and import the folder.`,
  );
}

function shown(name: string): string {
  return JSON.stringify(shorten(name, MAX_SHOWN_NAME_LENGTH));
}
