import { createHash } from 'node:crypto';
import { dirname, join } from 'node:path';
import { counted } from '../../content/counted.ts';
import type { BlogReader, ImportNotes } from '../blog-model.ts';
import { foldersAround, namesIn } from '../source/folder-files.ts';
import { peekText } from '../source/text-file.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { hasRoot, xmlRecords } from '../source/xml-records.ts';
import { readOldSite } from './old-site.ts';
import { readPosts } from './read-post.ts';
import { classify, labelOf, readId, WXR } from './wxr.ts';

/** The approximate fraction of an import's time that the first pass takes. */
const FIRST_PASS_SHARE = 0.1;

export const WORDPRESS_FILE = /\.(?:xml|wxr)(?:\.gz)?$/i;

export function looksLikeWordPress(head: string): boolean {
  return hasRoot(head, WXR) && /<wp:|wordpress\.org\/export\//.test(head);
}

/**
 * Reads a WordPress export (WXR 1.0 to 1.2) in two passes, with one post in memory at a time. The
 * first pass collects what posts refer to, and rejects a broken file before any item is yielded.
 */
export const readWordPress: BlogReader = async function* (path, options) {
  const { notes, folder, onProgress } = options;
  const paths = folder === undefined ? [path] : await partsOfExport(path, notes);
  const firstPass = recordsOf(paths, notes, (share) => onProgress?.(share * FIRST_PASS_SHARE));
  const site = await readOldSite(path, firstPass, { notes, folders: foldersAround(path, folder) });
  yield site.item;
  yield* site.users.authors;

  const assignId = createIdAssigner();
  const progress = (share: number) => onProgress?.(1 - (1 - share) * (1 - FIRST_PASS_SHARE));
  for await (const item of recordsOf(paths, undefined, progress)) {
    if (item.name !== 'item') continue;
    const outcome = classify(item);
    if ('skipReason' in outcome) {
      reportSkipped(item, outcome.skipReason, notes);
      continue;
    }
    const id = assignId(item);
    const identity = { key: `${site.key}:post:${id}`, kind: outcome.kind, number: id };
    if (id === undefined) notes.skip(labelOf(item), 'It is in the file twice');
    else yield* readPosts(item, identity, site, options);
  }
  site.attachments.reportUnused(notes);
};

/** WordPress.com splits a large export into files that refer to each other's items. */
async function partsOfExport(first: string, notes: ImportNotes): Promise<string[]> {
  const parts: string[] = [];
  for (const name of (await namesIn(dirname(first))).filter((it) => WORDPRESS_FILE.test(it))) {
    const path = join(dirname(first), name);
    if (looksLikeWordPress(await peekText(path))) parts.push(path);
    else notes.skip(`file "${name}"`, 'It is not a WordPress export');
  }
  return parts;
}

async function* recordsOf(
  paths: readonly string[],
  notes: ImportNotes | undefined,
  onProgress: (share: number) => void,
): AsyncGenerator<XmlElement> {
  for (const [index, path] of paths.entries()) {
    yield* xmlRecords(path, WXR, {
      notes,
      onProgress: (share) => onProgress((index + share) / paths.length),
    });
  }
}

/** An item without a reason was imported in the first pass, but its comments were not. */
function reportSkipped(item: XmlElement, reason: string | undefined, notes: ImportNotes): void {
  const count = item.all('wp:comment').length;
  const comments = count > 0 ? counted(count, 'comment') : undefined;
  if (reason) notes.skip(labelOf(item), reason, comments && `with ${comments}`);
  else if (comments) notes.skip(labelOf(item), 'Only posts and pages have comments', comments);
}

/**
 * Returns a function that gives each post an id that is unique in the file, or undefined for an
 * exact duplicate. The id is the post's number, which no edit changes. Merged and converted files
 * repeat numbers or have none, and in that case a hash of rarely changed fields is added.
 */
function createIdAssigner(): (item: XmlElement) => string | undefined {
  const fingerprints = new Map<string, string>();
  return (item) => {
    const number = readId(item, 'wp:post_id');
    const names = ['guid', 'wp:post_name', 'title', 'wp:post_date'].map((name) => item.field(name));
    const fingerprint = digest([...names, item.field('content:encoded'), item.children.length]);
    const named = `${number ?? ''}:${digest(names)}`;
    const id = [...(number ? [number] : []), named, `${named}:${fingerprint}`].find(
      (candidate) => (fingerprints.get(candidate) ?? fingerprint) === fingerprint,
    );
    if (id === undefined || fingerprints.has(id)) return undefined;
    fingerprints.set(id, fingerprint);
    return id;
  };
}

function digest(values: readonly unknown[]): string {
  return createHash('sha256').update(values.join('\n')).digest().toString('base64url', 0, 12);
}
