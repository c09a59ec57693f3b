import { mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ExplainedError } from '../domain/errors.ts';
import { explainFileError } from '../platform/system/explain-file-error.ts';
import { inBatches } from '../platform/system/in-batches.ts';
import { replaceFile } from '../platform/system/replace-file.ts';
import { ignoreMissing, isSystemError } from '../platform/system/system-error.ts';

type Text = AsyncIterable<string>;
type File = { path: string; text: string } | { path: string; content: AsyncIterable<Buffer> };
type Files = AsyncIterable<File>;

const WRITE_CHARACTERS = 64 * 1024;

/** Ends quietly if the reader stops reading, as `head` does. */
export async function writeToStandardOutput(text: Text): Promise<void> {
  try {
    await pipeline(inLargePieces(text), process.stdout);
  } catch (error) {
    if (!isSystemError(error, 'EPIPE')) throw explainFileError(error, 'write', 'the export');
  }
}

/** Writes atomically: `path` holds either its old content or all of the text. */
export function writeWholeFile(path: string, text: Text): Promise<void> {
  return replaceFile(path, (file) => writeFile(file, inLargePieces(text)));
}

/** Returns whether the folder exists. */
export async function requireNewOrEmpty(path: string): Promise<boolean> {
  try {
    const entries = await readdir(path).catch(ignoreMissing);
    if (entries?.length)
      throw new ExplainedError(`${path} is not empty: give a new or an empty folder.`);
    return entries !== undefined;
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

/** Fills a new or empty folder, in which the files appear only once all of them are written. */
export async function writeWholeFolder(path: string, files: Files): Promise<void> {
  const exists = await requireNewOrEmpty(path);
  try {
    // An existing folder may be a mount point or the shell's working folder, so it is not replaced.
    const staging = await mkdtemp(join(exists ? path : dirname(path), '.export-partial-'));
    try {
      await writeInside(staging, files);
      if (!exists) return await rename(staging, path);
      for (const name of await readdir(staging))
        await rename(join(staging, name), join(path, name));
    } finally {
      await rm(staging, { recursive: true, force: true });
    }
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

async function writeInside(folder: string, files: Files): Promise<void> {
  for await (const file of files) {
    const path = resolve(folder, file.path);
    if (!path.startsWith(resolve(folder) + sep)) throw new Error('A file would leave its folder.');
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, 'text' in file ? file.text : file.content, { flag: 'wx', flush: true });
  }
}

async function* inLargePieces(text: Text): Text {
  for await (const pieces of inBatches(text, WRITE_CHARACTERS, (piece) => piece.length)) {
    yield pieces.join('');
  }
}
