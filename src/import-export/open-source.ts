import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ExplainedError } from '../domain/errors.ts';
import { explainFileError } from '../platform/system/explain-file-error.ts';
import type { BlogItem, ImportNotes, ReadOptions } from './blog-model.ts';
import { findReader, type ImportFormat } from './formats.ts';
import { isFolder, namesIn } from './source/folder-files.ts';
import { isZip, unzip } from './source/zip.ts';
import { READER_LISTS } from './substack/read-substack.ts';

/** Each call reads the source again from its start. */
type ReadSource = (options: ReadOptions) => AsyncIterable<BlogItem>;

interface SourceOptions {
  readonly format?: ImportFormat;
  /** Called before an archive is unpacked. The signal stops that. */
  readonly onUnpack?: () => AbortSignal;
}

/** Passes a file, a folder or a zip archive to `work`. An archive is unpacked into a folder that lasts until then. */
export async function withSource<T>(
  path: string,
  { format, onUnpack }: SourceOptions,
  work: (read: ReadSource) => Promise<T>,
): Promise<T> {
  if (!(await isZip(path))) {
    const read = await findReader(path, format);
    return work((options) => read(path, options));
  }
  const signal = onUnpack?.();
  const temporary = await mkdtemp(join(tmpdir(), 'inkgraph-import-')).catch((error: unknown) => {
    throw explainFileError(error, 'write', tmpdir());
  });
  // Messages name a file by its place in the archive.
  const inArchive = (text: string) => text.replaceAll(temporary, path);
  try {
    await unzip(path, temporary, { except: READER_LISTS, signal });
    const folder = await siteRootIn(temporary);
    const read = await findReader(folder, format);
    signal?.throwIfAborted();
    return await work((options) =>
      read(folder, { ...options, notes: reworded(options.notes, inArchive) }),
    );
  } catch (error) {
    if (error instanceof ExplainedError) error.message = inArchive(error.message);
    throw error;
  } finally {
    await rm(temporary, { recursive: true, force: true });
  }
}

/** An archive often has everything in one folder, which is then the site's root. */
async function siteRootIn(folder: string): Promise<string> {
  const [only, other] = (await namesIn(folder)).filter((name) => name !== '.DS_Store');
  return only && !other && isFolder(join(folder, only)) ? join(folder, only) : folder;
}

function reworded(notes: ImportNotes, reword: (text: string) => string): ImportNotes {
  return {
    skip: (item, reason, detail) => notes.skip(reword(item), reason, detail && reword(detail)),
    warn: (item, reason, detail) => notes.warn(reword(item), reason, detail && reword(detail)),
  };
}
