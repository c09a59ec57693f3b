import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { countCharacters, parseText, truncate, withoutDotOnI } from './text.ts';
import { percentDecode } from './web-url.ts';

/** One segment of an address: lower-case letters and digits of any script, in NFC. */
export type Slug = string & { readonly brand: 'Slug' };

const SLUG = /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.-]*$/u;
const MAX_GENERATED_LENGTH = 80;

function canonical(text: string): string {
  return text.toLowerCase().normalize('NFC');
}

function isSlug(text: string): text is Slug {
  return countCharacters(text) <= LIMITS.slug && SLUG.test(text) && text === canonical(text);
}

/** Rejects an invalid slug instead of correcting it, since its author will link to it as typed. */
export function parseSlug(input: string | null): Slug {
  const rule = { label: 'The slug', max: LIMITS.slug, required: true, trim: true };
  const text = parseText(input, rule).normalize('NFC');
  if (isSlug(text)) return text;
  throw InputError.invalid(
    `A slug has lower-case letters, digits and hyphens, such as "${makeSlug(text, 'my-slug')}".`,
  );
}

/** Decodes and normalizes a slug from a request. Returns null if the text cannot be a slug. */
export function readSlug(text: string): Slug | null {
  if (text.length > LIMITS.url * 2) return null;
  const slug = canonical(percentDecode(text));
  return isSlug(slug) ? slug : null;
}

/**
 * The slugs that `slug` may stand for, in order of preference. `İzmir` is read as `i`, a combining
 * dot and `zmir`. A stored slug may be spelt that way, but `makeSlug` gives `izmir`.
 */
export function spellingsOf(slug: Slug): Slug[] {
  const plain = withoutDotOnI(slug);
  return plain !== slug && isSlug(plain) ? [slug, plain] : [slug];
}

/**
 * For each slug, the item that has its most preferred spelling, or null. `read` returns items that
 * have a `slug`, or a map by slug if an item can have several.
 */
export async function findBySlugs<Item extends { readonly slug: Slug }>(
  slugs: readonly Slug[],
  read: (spellings: readonly Slug[]) => Promise<Item[] | Map<string, Item>>,
): Promise<(Item | null)[]> {
  const items = await read(slugs.flatMap(spellingsOf));
  const bySlug = items instanceof Map ? items : new Map(items.map((item) => [item.slug, item]));
  return slugs.map((slug) => spellingsOf(slug).flatMap((it) => bySlug.get(it) ?? [])[0] ?? null);
}

/** Makes a slug in the text's own script, or from `fallback` if the text has no letter or digit. */
export function makeSlug(text: string, fallback: string): Slug {
  const words = withoutDotOnI(canonical(text.normalize('NFKC')))
    .replace(/['’\p{Cf}\p{Variation_Selector}]/gu, '')
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  const slug = canonical(truncate(words?.join('-') ?? '', MAX_GENERATED_LENGTH).replace(/-$/, ''));
  return isSlug(slug) ? slug : parseSlug(fallback);
}

/** `wanted`, or else the first of `wanted-2`, `wanted-3` and so on that is not taken. */
export function firstFreeSlug(wanted: Slug, taken: { has(slug: string): boolean }): Slug {
  if (!taken.has(wanted)) return wanted;
  const stem = slugStem(wanted);
  for (let n = 2; ; n++) {
    if (!taken.has(`${stem}-${n}`)) return parseSlug(`${stem}-${n}`);
  }
}

/** The slug, truncated to leave room for the suffix that `firstFreeSlug` adds. */
export function slugStem(slug: Slug): string {
  return truncate(slug, LIMITS.slug - 10);
}
