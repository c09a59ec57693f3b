import { createHash } from 'node:crypto';
import type { BlogReader } from '../blog-model.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { hasRoot, xmlRecords } from '../source/xml-records.ts';
import { readOldSite } from './old-site.ts';
import { readPost } from './read-post.ts';
import { classify, customFieldNames, labelOf, readId, WXR } from './wxr.ts';

/** The approximate fraction of an import's time that the first pass takes. */
const FIRST_PASS_SHARE = 0.1;

export function looksLikeWordPress(head: string): boolean {
  return hasRoot(head, WXR) && /<wp:|wordpress\.org\/export\//.test(head);
}

/**
 * Reads a WordPress export (WXR 1.0 to 1.2) in two passes, with one post in memory at a time. The
 * first pass collects what posts refer to, and rejects a broken file before any item is yielded.
 */
export const readWordPress: BlogReader = async function* (path, options) {
  const { notes, onProgress } = options;
  const site = await readOldSite(path, {
    notes,
    onProgress: (share) => onProgress?.(share * FIRST_PASS_SHARE),
  });
  yield* site.users.authors;

  const customFields = new Set<string>();
  const assignId = createIdAssigner();
  const records = xmlRecords(path, WXR, {
    onProgress: (share) => onProgress?.(1 - (1 - share) * (1 - FIRST_PASS_SHARE)),
  });
  for await (const item of records) {
    if (item.name !== 'item') continue;
    const outcome = classify(item);
    if ('skipReason' in outcome) {
      const comments = item.all('wp:comment').length;
      const detail =
        comments > 0 ? `with ${comments} comment${comments > 1 ? 's' : ''}` : undefined;
      notes.skip(labelOf(item), outcome.skipReason, detail);
      continue;
    }
    for (const name of customFieldNames(item)) customFields.add(name);
    const id = assignId(item);
    if (id === undefined) notes.skip(labelOf(item), 'It is in the file twice');
    else yield readPost(item, { key: `${site.key}:post:${id}`, kind: outcome.kind }, site, options);
  }
  for (const name of customFields) notes.skip(`field "${name}"`, 'Custom fields are not imported');
};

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
