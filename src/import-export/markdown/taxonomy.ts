import { makeTagSlug } from '../../modules/tags/tag.ts';
import type { BlogTag, DeclaredTag, Warn } from '../blog-model.ts';
import { Fields } from '../source/fields.ts';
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

/**
 * Returns each category as a path from its top ancestor. Only Hexo nests categories: a list in its
 * front matter is one path, and a list of lists is several.
 */
export function categoryPaths(document: Document, site: OldSite): string[][] {
  const names = categoriesOf(document, site);
  if (site.generator !== 'hexo') return names.map((name) => [name]);
  const value = document.fields.value('categories');
  if (!Array.isArray(value) || !value.some(Array.isArray)) return names.length > 0 ? [names] : [];
  return value.map((path: unknown) => new Fields({ path }).texts('path'));
}

/** The categories that have a parent or a child. */
export function declaredCategories(documents: readonly Document[], site: OldSite): DeclaredTag[] {
  const bySlug = new Map<string, DeclaredTag>();
  for (const path of documents.flatMap((document) => categoryPaths(document, site))) {
    for (const [index, name] of path.length > 1 ? path.entries() : []) {
      const [slug, parent] = [makeTagSlug(name), path[index - 1]];
      const parentSlug = parent && makeTagSlug(parent) !== slug ? makeTagSlug(parent) : undefined;
      if (!bySlug.has(slug)) bySlug.set(slug, { name, slug, parentSlug, taxonomy: 'CATEGORY' });
    }
  }
  return [...bySlug.values()];
}

/** Returns a file's tags, and then its categories. */
export function tagsOf(document: Document, site: OldSite, warn: Warn): BlogTag[] {
  const byName = new Map<string, BlogTag>();
  const mayBeEleventy = site.generator === 'eleventy' || site.generator === undefined;
  for (const name of terms(document, site, 'tag', 'tags')) {
    if (mayBeEleventy && COLLECTION_TAG.test(name))
      warn('A tag that only gathers posts is left out', name);
    else if (!byName.has(name.toLowerCase())) byName.set(name.toLowerCase(), { name });
  }
  const categories = categoriesOf(document, site).map(
    (name) => ({ name, taxonomy: 'CATEGORY' }) as const,
  );
  return [...byName.values(), ...categories];
}

function terms({ fields }: Document, site: OldSite, singular: string, plural: string): string[] {
  const value = fields.value(plural);
  const others = fields.texts(singular, `taxonomies.${plural}`, `params.${plural}`);
  if (typeof value !== 'string') return [...fields.texts(plural), ...others];
  const separator = site.generator === 'jekyll' && !value.includes(',') ? /\s+/ : ',';
  return [...value.split(separator).flatMap((name) => name.trim() || []), ...others];
}
