import { mkdir, mkdtemp, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { getSystemErrorMap } from 'node:util';
import { ignoreMissing, isSystemError } from '../db/embedded/system-error.ts';
import { ExplainedError } from '../domain/errors.ts';
import { inBatches } from '../transfer/batches.ts';

type Text = AsyncIterable<string>;

const WRITE_CHARACTERS = 64 * 1024;

/** Ends quietly if the reader stops reading, as `head` does. */
export function writeToStandardOutput(text: Text): Promise<void> {
  return explaining('Standard output', () =>
    pipeline(inLargePieces(text), process.stdout).catch((error: unknown) => {
      if (!isSystemError(error, 'EPIPE')) throw error;
    }),
  );
}

/** Whatever happens, `path` holds either what it held before or all of the text. */
export function writeWholeFile(path: string, text: Text): Promise<void> {
  return explaining(path, async () => {
    const existing = await stat(path).catch(ignoreMissing);
    // A rename would replace a device or a link, rather than write to it.
    if (existing && !existing.isFile()) {
      throw new ExplainedError(`${path} is a folder, a pipe or a device: give the path of a file.`);
    }
    const target = existing ? await realpath(path) : path;
    await withDraft(dirname(target), async (draft) => {
      // It holds drafts and e-mail addresses.
      await writeFile(draft, inLargePieces(text), { mode: 0o600, flush: true });
      await rename(draft, target);
    });
  });
}

/** Fills a new or empty folder, in which the files appear only once all of them are written. */
export function writeWholeFolder(
  path: string,
  files: AsyncIterable<{ path: string; text: string }>,
): Promise<void> {
  return explaining(path, async () => {
    const entries = await readdir(path).catch(ignoreMissing);
    if (entries?.length) {
      throw new ExplainedError(`${path} is not empty: give a new or an empty folder.`);
    }
    // One that exists may be a mounted volume or the shell's own, so it is filled and not replaced.
    await withDraft(entries ? path : dirname(path), async (draft) => {
      await mkdir(draft);
      for await (const file of files) await writeInside(draft, file.path, file.text);
      if (!entries) return rename(draft, path);
      for (const name of await readdir(draft)) await rename(join(draft, name), join(path, name));
    });
  });
}

async function writeInside(folder: string, name: string, text: string): Promise<void> {
  const path = resolve(folder, name);
  if (!path.startsWith(resolve(folder) + sep)) throw new Error('A file would leave its folder.');
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text, { flag: 'wx' });
}

/** Lends `work` an unused path on the disk of `parent`, and removes whatever it leaves there. */
async function withDraft(parent: string, work: (draft: string) => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(parent, '.inkgraph-export-'));
  try {
    await work(join(folder, 'partial'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function* inLargePieces(text: Text): Text {
  for await (const pieces of inBatches(text, WRITE_CHARACTERS, (piece) => piece.length)) {
    yield pieces.join('');
  }
}

async function explaining(target: string, write: () => Promise<void>): Promise<void> {
  try {
    await write();
  } catch (error) {
    const errno = error instanceof Error && 'errno' in error ? Number(error.errno) : NaN;
    const [, cause] = getSystemErrorMap().get(errno) ?? [];
    if (!cause) throw error;
    throw new ExplainedError(`${target} could not be written (${cause}): choose another --out.`);
  }
}
