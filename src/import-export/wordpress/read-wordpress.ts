import { createHash } from 'node:crypto';
import type { BlogReader } from '../blog-model.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { hasRoot, xmlRecords } from '../source/xml-records.ts';
import { surveySite } from './old-site.ts';
import { readPost } from './read-post.ts';
import { classify, customFieldNames, labelOf, reference, WXR } from './wxr.ts';

/** Roughly the first pass's share of the time that an import takes. */
const SURVEY_SHARE = 0.1;

/** Whether the start of a file is that of a WordPress export. */
export function looksLikeWordPress(head: string): boolean {
  return hasRoot(head, WXR) && /<wp:|wordpress\.org\/export\//.test(head);
}

/**
 * Reads a WordPress export (WXR 1.0 to 1.2) in two passes, with one post in memory at a time. The first
 * pass finds what posts refer to, and refuses a broken file before anything is given.
 */
export const readWordPress: BlogReader = async function* (path, options) {
  const { notes, onProgress } = options;
  const site = await surveySite(path, {
    notes,
    onProgress: (share) => onProgress?.(share * SURVEY_SHARE),
  });
  yield* site.users.authors;

  const customFields = new Set<string>();
  const identify = createIdentifier();
  const records = xmlRecords(path, WXR, {
    onProgress: (share) => onProgress?.(1 - (1 - share) * (1 - SURVEY_SHARE)),
  });
  for await (const item of records) {
    if (item.name !== 'item') continue;
    const fate = classify(item);
    if ('skipReason' in fate) {
      const comments = item.all('wp:comment').length;
      const detail =
        comments > 0 ? `with ${comments} comment${comments > 1 ? 's' : ''}` : undefined;
      notes.skip(labelOf(item), fate.skipReason, detail);
      continue;
    }
    for (const name of customFieldNames(item)) customFields.add(name);
    const id = identify(item);
    if (id === undefined) notes.skip(labelOf(item), 'It is in the file twice');
    else yield readPost(item, { key: `${site.key}:post:${id}`, kind: fate.kind }, site, options);
  }
  for (const name of customFields) notes.skip(`field "${name}"`, 'Custom fields are not imported');
};

/**
 * Gives each post an identity that is unique in the file, or undefined for a mere repeat. That is its
 * number, which outlasts every edit. Merged and converted files repeat numbers or have none, so then
 * the other things that seldom change are added.
 */
function createIdentifier(): (item: XmlElement) => string | undefined {
  const fingerprints = new Map<string, string>();
  return (item) => {
    const number = reference(item, 'wp:post_id');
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
