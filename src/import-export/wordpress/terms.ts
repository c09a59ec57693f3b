import type { Taxonomy } from '../../domain/enums.ts';
import type { BlogTag, DeclaredTag, Warn } from '../blog-model.ts';
import { plainLine, plainText } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { inLanguage } from './languages.ts';
import { decodeSlug } from './wxr.ts';

/** WXR 1.0 says `tag` for `post_tag`. */
const TAXONOMIES = new Map<string | undefined, Taxonomy>([
  ['category', 'CATEGORY'],
  ['post_tag', 'TAG'],
  ['tag', 'TAG'],
]);
/** These have another meaning, or only serve WordPress and its plugins. */
const OTHER_TAXONOMIES = new Set([
  'author',
  'language',
  'post_format',
  'post_translations',
  'wp_theme',
]);

/** The slug, name, parent and description of each kind of record that declares a term. */
const FIELDS = new Map([
  ['wp:category', ['category_nicename', 'cat_name', 'category_parent', 'category_description']],
  ['wp:tag', ['tag_slug', 'tag_name', 'tag_parent', 'tag_description']],
  ['wp:term', ['term_slug', 'term_name', 'term_parent', 'term_description']],
]);

export interface Term extends DeclaredTag {
  readonly id?: string;
  readonly taxonomy: Taxonomy;
}

/** Returns undefined unless the record declares a tag or a category. */
export function readTerm(record: XmlElement, language: string | undefined): Term | undefined {
  const [slug, name, parent, description] =
    FIELDS.get(record.name)?.map((field) => record.field(`wp:${field}`)) ?? [];
  if (slug === undefined) return undefined;
  const taxonomy = TAXONOMIES.get(
    record.field('wp:term_taxonomy') ?? record.name.slice('wp:'.length),
  );
  return (
    taxonomy && {
      id: record.field('wp:term_id'),
      taxonomy,
      slug: decodeSlug(slug),
      name: plainLine(inLanguage(name ?? '', language)) ?? decodeSlug(slug),
      parentSlug: taxonomy === 'CATEGORY' ? parent && decodeSlug(parent) : undefined,
      description: plainText(inLanguage(description ?? '', language)),
    }
  );
}

/** Every category, and the tags that have a description or whose ids are among `idsInMenus`. */
export function declaredTags(
  terms: readonly Term[],
  idsInMenus: ReadonlySet<string | undefined>,
): Term[] {
  const categories = terms.filter(({ taxonomy }) => taxonomy === 'CATEGORY');
  const slugs = new Set(categories.map(({ slug }) => slug));
  // WXR 1.0 gives a parent's name in place of its slug.
  const slugsByName = new Map(categories.map(({ name, slug }) => [name, slug]));
  return terms
    .filter(
      (term) =>
        term.taxonomy === 'CATEGORY' || term.description || (term.id && idsInMenus.has(term.id)),
    )
    .map(({ parentSlug: parent, ...term }) => ({
      ...term,
      parentSlug: parent && !slugs.has(parent) ? (slugsByName.get(parent) ?? parent) : parent,
    }));
}

/** The tags and categories of a post. */
export function readTags(item: XmlElement, language: string | undefined, warn: Warn): BlogTag[] {
  const tags = item.all('category').flatMap((term) => {
    const domain = term.attribute('domain') || 'category';
    const name = plainLine(inLanguage(term.text, language));
    if (name === undefined || OTHER_TAXONOMIES.has(domain)) return [];
    const taxonomy = TAXONOMIES.get(domain);
    if (!taxonomy) warn('Terms that are neither tags nor categories were left out', domain);
    const slug = decodeSlug(term.attribute('nicename') ?? '') || undefined;
    return taxonomy ? { name, slug, taxonomy } : [];
  });
  // WXR 1.0 lists each term twice, the first time without its slug.
  const keyOf = ({ taxonomy, name }: BlogTag) => `${taxonomy} ${name.toLowerCase()}`;
  const withSlug = new Set(tags.filter(({ slug }) => slug).map(keyOf));
  return tags.filter((tag) => tag.slug ?? !withSlug.has(keyOf(tag)));
}

/** The terms of a taxonomy that a plugin gives another meaning, such as `author`. */
export function termsOf(item: XmlElement, domain: string): { name: string; slug: string }[] {
  return item
    .all('category')
    .filter((term) => term.attribute('domain') === domain)
    .map((term) => ({
      name: plainLine(term.text) ?? '',
      slug: decodeSlug(term.attribute('nicename') ?? ''),
    }));
}
