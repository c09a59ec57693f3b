import type { PostKind } from '../../domain/enums.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import type { XmlShape } from '../source/xml-scanner.ts';
import { inLanguage } from './languages.ts';

// Elements are matched by their usual prefixes, as in WordPress's own importer. The namespaces
// differ from version to version, and are sometimes not declared at all.
export const WXR: XmlShape = {
  description: 'a WordPress export',
  root: 'rss',
  recordDepth: 2,
  groups: new Set([
    'item',
    'wp:author',
    'wp:wp_author',
    'wp:category',
    'wp:tag',
    'wp:term',
    'wp:comment',
    'wp:postmeta',
  ]),
};

// The block editor marks its blocks with comments. The JSON in them has `<`, `>` and `--` escaped.
export const BLOCK_DELIMITER = /<!--\s+(\/?)wp:([a-z][\w/-]*)\s([^<>]*?)(\/?)-->/g;

/** The types of item that are no posts, and are imported as something else. */
const SITE_PARTS = ['attachment', 'nav_menu_item', 'wp_navigation'];
const SKIP_REASONS = new Map([
  ['wp_block', 'Reusable blocks are copied into the posts that use them'],
  ['revision', 'Earlier versions of posts are not imported'],
]);

/** Returns an item's type. Before WordPress 2.1, the type was stored in the status. */
export function typeOf(item: XmlElement): string {
  const status = item.field('wp:status');
  if (status === 'static') return 'page';
  return item.field('wp:post_type') ?? (status === 'attachment' ? status : 'post');
}

/** Returns an item's title as plain text, in `language` if it has translations. */
export function titleOf(item: XmlElement, language: string | undefined): string | undefined {
  return plainLine(inLanguage(item.field('title') ?? '', language));
}

/** Names an item in the import report, such as `post "Hello"`. */
export function labelOf(item: XmlElement, language?: string): string {
  const type = typeOf(item).replace('nav_menu_item', 'menu item');
  const title = titleOf(item, language);
  return title ? `${type} "${title}"` : `${type} ${item.field('wp:post_id') ?? 'without a title'}`;
}

/**
 * Returns the kind of post that an item is imported as, or else why it is skipped.
 * An item that is imported as something else, such as an attachment, has no reason.
 */
export function classify(
  item: XmlElement,
): { kind: PostKind } | { skipReason: string | undefined } {
  const type = typeOf(item);
  if (SITE_PARTS.includes(type)) return { skipReason: undefined };
  if (type !== 'post' && type !== 'page') {
    return { skipReason: SKIP_REASONS.get(type) ?? 'Only posts and pages are imported' };
  }
  const status = item.field('wp:status');
  if (status === 'trash') return { skipReason: 'It was in the trash' };
  if (status === 'auto-draft') return { skipReason: 'It was an automatic draft that nobody saved' };
  return { kind: type === 'page' ? 'PAGE' : 'POST' };
}

/** Returns the values of the item's custom fields that are named `key`. */
export function metaValues(item: XmlElement, key: string): string[] {
  const metas = item.all('wp:postmeta').filter((meta) => meta.field('wp:meta_key') === key);
  return metas.flatMap((meta) => meta.field('wp:meta_value') ?? []);
}

/** Reads the id of a post, a comment or a user. WordPress writes 0 for none. */
export function readId(element: XmlElement, name: string): string | undefined {
  const id = element.field(name);
  return id === '0' ? undefined : id;
}

/** WordPress percent-encodes a non-ASCII slug, and may truncate it in the middle of a character. */
export function decodeSlug(slug: string): string {
  return slug
    .replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
      Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
    )
    .replaceAll('\uFFFD', '');
}
