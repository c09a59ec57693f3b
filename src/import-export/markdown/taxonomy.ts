import type { BlogTag, Warn } from '../blog-model.ts';
import type { Document } from './documents.ts';
import type { OldSite } from './old-site.ts';

/** Eleventy sites collect their posts by giving them all one tag, which the themes hide. */
const COLLECTION_TAG = /^(?:posts?|all|nav)$/;

/** In Jekyll, the folders above `_posts` are categories too. */
export function categoriesOf(document: Document, site: OldSite): string[] {
  const above = document.folders.slice(0, Math.max(0, document.folders.indexOf('_posts')));
  const isCategory = (name: string) =>
    site.isConfigured && name !== site.config.text('collections_dir');
  const named = terms(document, site, 'category', 'categories');
  return [...new Set([...above.filter(isCategory), ...named])];
}

/** Returns tags and categories as one list, without duplicates. */
export function tagsOf(document: Document, site: OldSite, warn: Warn): BlogTag[] {
  const byName = new Map<string, BlogTag>();
  const mayBeEleventy = site.generator === 'eleventy' || site.generator === undefined;
  for (const name of [...terms(document, site, 'tag', 'tags'), ...categoriesOf(document, site)]) {
    if (mayBeEleventy && COLLECTION_TAG.test(name))
      warn('A tag that only gathers posts is left out', name);
    else if (!byName.has(name.toLowerCase())) byName.set(name.toLowerCase(), { name });
  }
  return [...byName.values()];
}

function terms({ fields }: Document, site: OldSite, singular: string, plural: string): string[] {
  const value = fields.value(plural);
  const others = fields.texts(singular, `taxonomies.${plural}`, `params.${plural}`);
  if (typeof value !== 'string') return [...fields.texts(plural), ...others];
  const separator = site.generator === 'jekyll' && !value.includes(',') ? /\s+/ : ',';
  return [...value.split(separator).flatMap((name) => name.trim() || []), ...others];
}
