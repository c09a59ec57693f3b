import { oneLine } from '../../content/one-line.ts';
import type { CustomField } from '../../modules/posts/custom-fields.ts';
import type { BlogSeo, Warn } from '../blog-model.ts';
import { plainLine } from '../source/plain-text.ts';
import { publicFields } from '../source/public-fields.ts';
import type { XmlElement } from '../source/xml-element.ts';

/** An item's metadata: the first value of each key, unless it is blank. */
export type Meta = ReadonlyMap<string, string>;

/** The keys of Yoast, Rank Math, All in One SEO, SEOPress, The SEO Framework and Jetpack. */
const SEO_KEYS = {
  title:
    /^(?:_yoast_wpseo_|rank_math_|_aioseop?_|_seopress_titles_|_genesis_|jetpack_seo_html_)title$/,
  description:
    /^(?:_yoast_wpseo_metadesc|_seopress_titles_desc|(?:rank_math|_aioseop?|_genesis|advanced_seo)_description)$/,
  canonicalUrl:
    /^(?:_yoast_wpseo|rank_math|_aioseop?|_seopress_robots|_genesis)_canonical(?:_ur[il])?$/,
  image:
    /^(?:_yoast_wpseo_opengraph-image|rank_math_facebook_image|_seopress_social_fb_img|_social_image_url)$/,
  robots:
    /^(?:_yoast_wpseo_meta-robots-noindex|rank_math_robots|_seopress_robots_index|(?:_aioseop?|_genesis|jetpack_seo)_noindex)$/,
};
/** Yoast writes 2 for a post that is to be indexed. */
const NO_INDEX = /^(?:1|on|yes|true)$|"noindex"/;
/** `%%title%%`, `%title%` or `#post_title`, by the plugin. */
const VARIABLE =
  /%%([\w-]+)%%|%([a-z_]{3,})(?:\([^()]*\))?%|#(post_[a-z_]+|site_title|separator_sa|tagline)\b/g;
const SEPARATOR = '\0';
const PHP_SERIALIZED = /^[aO]:\d+:["{]/;

export function readMeta(item: XmlElement): Meta {
  const meta = new Map<string, string>();
  for (const [key, value] of metaEntries(item)) {
    if (!meta.has(key)) meta.set(key, value);
  }
  return meta;
}

/** Returns the key and the value of each of the item's custom fields that has both. */
function metaEntries(item: XmlElement): [key: string, value: string][] {
  return item.all('wp:postmeta').flatMap((meta) => {
    const [key, value] = [meta.field('wp:meta_key'), meta.field('wp:meta_value')];
    return key && value ? [[key, value]] : [];
  });
}

/** What the variables in a title or a description stand for. */
interface SeoVariables {
  readonly title: string;
  readonly excerpt?: string;
  readonly category?: string;
  readonly author?: string;
  readonly siteTitle?: string;
  readonly siteDescription?: string;
}

export function readSeo(
  meta: Meta,
  variables: SeoVariables,
  translate: (field: string) => string,
  warn: Warn,
): BlogSeo | undefined {
  const find = (pattern: RegExp) => [...meta].find(([key]) => pattern.test(key))?.[1];
  const text = (pattern: RegExp) =>
    plainLine(fillVariables(translate(find(pattern) ?? ''), variables, warn));
  const image = find(SEO_KEYS.image);
  const seo = {
    title: text(SEO_KEYS.title),
    description: text(SEO_KEYS.description),
    canonicalUrl: find(SEO_KEYS.canonicalUrl),
    image: image === undefined ? undefined : { url: image },
    noIndex: NO_INDEX.test(find(SEO_KEYS.robots) ?? '') || undefined,
  };
  return Object.values(seo).some(Boolean) ? seo : undefined;
}

function fillVariables(template: string, variables: SeoVariables, warn: Warn): string {
  const { title, excerpt, category, author, siteTitle, siteDescription } = variables;
  const values: [RegExp, string | undefined][] = [
    [/^(?:post_)?title$/, title],
    [/^(?:post_)?excerpt(?:_only)?$/, excerpt],
    [/^(?:primary_)?categor(?:y|ies)$/, category],
    [/^(?:name|post_author)$/, author],
    [/^site_?(?:name|title)$/, siteTitle],
    [/^(?:sitedesc|tagline)$/, siteDescription],
    [/^sep(?:arator_sa)?$/, SEPARATOR],
    [/^current_?year$/, String(new Date().getUTCFullYear())],
    [/^page(?:number|total)?$/, ''],
  ];
  // A longer template is no title, and could repeat a long excerpt thousands of times.
  const filled = template.slice(0, 2_000).replace(VARIABLE, (variable, ...names: unknown[]) => {
    const name = String(names.find(Boolean));
    const known = values.find(([pattern]) => pattern.test(name));
    if (!known) warn('A variable in its SEO title or description was left out', variable);
    return known?.[1]?.slice(0, 2_000) ?? '';
  });
  // A separator beside a variable that is empty would be left hanging.
  return filled.split(SEPARATOR).map(oneLine).filter(Boolean).join(' - ');
}

/** The fields that a writer filled in. Those of WordPress and most plugins start with `_`. */
export function readCustomFields(
  item: XmlElement,
  translate: (field: string) => string,
  warn: Warn,
): CustomField[] {
  const fields = metaEntries(item).flatMap(([name, value]) => {
    const isSeo = Object.values(SEO_KEYS).some((pattern) => pattern.test(name));
    if (isSeo || /^(?:_|rank_math_|footnotes$)/.test(name)) return [];
    if (!PHP_SERIALIZED.test(value)) return { name, value: translate(value) };
    warn("A custom field that holds a plugin's data was left out", name);
    return [];
  });
  return publicFields(fields, warn);
}
