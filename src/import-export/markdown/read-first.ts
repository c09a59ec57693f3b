import type { ImportNotes } from '../blog-model.ts';
import { fileWithin } from '../source/folder-files.ts';
import { skipUnreadable } from '../source/skip-unreadable.ts';
import type { OldSite } from './old-site.ts';

/** Reads the first of the files that exists. No post depends on it, so a broken one is only reported. */
export async function readFirst<Value>(
  { root }: OldSite,
  paths: readonly string[],
  notes: ImportNotes,
  read: (path: string) => Promise<Value>,
): Promise<Value | undefined> {
  const path = paths.find((it) => fileWithin(root, it));
  if (path === undefined) return undefined;
  const item = `file "${path.slice(root.length + 1)}"`;
  return read(path).catch((error: unknown) => skipUnreadable(error, item, notes));
}
