import { realpathSync, statSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';

const MAX_SCRIPT_BYTES = 200_000;

/** Lists the names in a folder, sorted. Returns none if the folder cannot be read. */
export async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).sort();
}

/**
 * Lists the files whose names match, folder by folder from the top. It follows no symbolic link, and
 * enters no folder of packages or themes and no hidden one.
 */
export async function findFiles(folder: string, pattern: RegExp): Promise<string[]> {
  const found: string[] = [];
  const folders = [folder];
  for (const parent of folders) {
    const entries = await readdir(parent, { withFileTypes: true }).catch(() => []);
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (/^(?:\..*|node_modules|themes|plugins)$/.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(join(parent, entry.name));
      else if (entry.isFile() && pattern.test(entry.name)) found.push(join(parent, entry.name));
    }
  }
  return found;
}

/** The text of a site's script or small setting file. Empty if it cannot be read, or is too large to be one. */
export async function readScript(path: string): Promise<string> {
  const stats = await stat(path).catch(() => null);
  return stats?.isFile() && stats.size < MAX_SCRIPT_BYTES
    ? readFile(path, 'utf8').catch(() => '')
    : '';
}

/** Whether `path` is `folder` or is inside it. */
export function isWithin(path: string, folder: string): boolean {
  return relative(folder, path).split(sep)[0] !== '..';
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Returns the real path of a file that exists within `folder`. Someone else may have written the source,
 * so neither `..` nor a symbolic link may lead out. macOS may have stored the name's accents decomposed.
 */
export function fileWithin(folder: string, path: string): string | undefined {
  for (const spelling of new Set([path, path.normalize('NFC'), path.normalize('NFD')])) {
    try {
      if (!statSync(spelling, { throwIfNoEntry: false })?.isFile()) continue;
      const real = realpathSync(spelling);
      if (real.startsWith(join(realpathSync(folder), sep))) return real;
    } catch {
      // The name is too long, has a NUL, or leads through a file.
    }
  }
  return undefined;
}

/** The folders between an export file and the folder or archive that it came in, if it came in one. */
export function foldersAround(path: string, folder: string | undefined): string[] {
  if (folder === undefined) return [];
  const names = relative(folder, dirname(path)).split(sep).filter(Boolean);
  return [...names.map((_, depth) => join(folder, ...names.slice(0, depth + 1))).reverse(), folder];
}
