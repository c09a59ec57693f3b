import { absoluteAddress, absoluteAddressesInHtml } from '../../content/absolute-addresses.ts';
import type { PostKind } from '../../domain/enums.ts';
import { primaryLanguage, readLanguage } from '../../domain/language.ts';
import type { BlogImage, BlogPost, ReadOptions } from '../blog-model.ts';
import { replaceAddresses } from '../source/body-addresses.ts';
import { CopyBudget, isUsableBase } from '../source/copy-budget.ts';
import { parseDate } from '../source/dates.ts';
import { plainLine, plainText } from '../source/plain-text.ts';
import { warnOnce } from '../source/warn-once.ts';
import type { XmlElement } from '../source/xml-element.ts';
import type { BodyContext } from './convert-shortcodes.ts';
import { postExtras, readExtras } from './inkgraph-extras.ts';
import { inLanguage, languagesOf } from './languages.ts';
import type { OldSite } from './old-site.ts';
import { readCustomFields, readMeta, readSeo } from './post-meta.ts';
import { readPublication } from './publication.ts';
import { readComments } from './read-comments.ts';
import { renderBody } from './render-body.ts';
import { readTags, termsOf } from './terms.ts';
import { decodeSlug, labelOf, metaValues, readId } from './wxr.ts';

interface PostIdentity {
  readonly key: string;
  readonly kind: PostKind;
  /** The number in `/?p=12`. Absent if the export has none, or has used it before. */
  readonly number?: string;
}

/** Reads an item that is a post or a page, with its comments. Each translation in it is another post. */
export function* readPosts(
  item: XmlElement,
  identity: PostIdentity,
  site: OldSite,
  options: ReadOptions,
): Iterable<BlogPost> {
  const label = labelOf(item, site.language);
  const languages = readExtras(item, postExtras) ? [] : languagesOf(item.field('content:encoded'));
  const main = languages.find((language) => language === site.language) ?? languages[0];
  const post = readPost(item, identity, site, { ...options, language: main });
  yield { ...post, comments: readComments(item, label, site.users, options.notes) };

  for (const language of languages.filter((it) => it !== main)) {
    options.notes.warn(label, 'A translation is now a post of its own', language);
    const inFolder = (address: string) =>
      address.replace(site.url ?? /^$/, (url) => `${url.replace(/\/$/, '')}/${language}`);
    const [address = ''] = post.oldAddresses;
    yield {
      ...readPost(item, identity, site, { ...options, language }),
      key: `${identity.key}:${language}`,
      slug: post.slug && `${post.slug}-${language}`,
      formerSlugs: [],
      oldAddresses:
        address.includes('?') || inFolder(address) === address ? [] : [inFolder(address)],
    };
  }
}

function readPost(
  item: XmlElement,
  { key, kind, number }: PostIdentity,
  site: OldSite,
  { notes, baseUrl, language }: ReadOptions & { readonly language?: string },
): BlogPost {
  const warn = warnOnce(notes, labelOf(item, language ?? site.language));
  const translate = (field = '') => inLanguage(field, language ?? site.language);
  const siteUrl = baseUrl ?? site.url;
  const link = item.field('link');
  const address = link && absoluteAddress(link, siteUrl);
  const stored = translate(item.field('content:encoded'));
  const extras = readExtras(item, postExtras);
  // A post that Inkgraph exported is imported unchanged, so its addresses are not resolved.
  const bases = extras ? [] : [baseFor(address, siteUrl, baseUrl), siteUrl];
  const base = bases.find(isUsableBase);
  if (kind === 'PAGE' && readId(item, 'wp:post_parent'))
    warn('It no longer has a parent page, so its old address redirects to one without it');

  const meta = readMeta(item);
  const slug = extras?.slug ?? (decodeSlug(item.field('wp:post_name') ?? '') || undefined);
  const oldSlugs = new Set(extras?.formerSlugs ?? metaValues(item, '_wp_old_slug').map(decodeSlug));
  const formerSlugs = [...oldSlugs].filter((former) => former !== '' && former !== slug);
  const postId = item.field('wp:post_id');
  const context = {
    site,
    postId,
    footnotes: meta.get('footnotes'),
    copies: new CopyBudget(),
    warn,
  };
  const html = extras ? stored : absoluteAddressesInHtml(renderBody(stored, context), base);
  const title = plainLine(translate(item.field('title'))) ?? '';
  const excerpt = plainText(translate(item.field('excerpt:encoded')));
  const tags = readTags(item, site.language, warn);
  // Co-Authors Plus lists all of a post's authors as terms.
  const coauthors = termsOf(item, 'author').map(({ name }) => name);
  const [author, ...others] = (
    coauthors.length > 0 ? coauthors : [item.field('dc:creator')]
  ).flatMap((name) => (name && site.users.creator(name)) || []);
  const variables = {
    title,
    excerpt,
    author: author?.name,
    category: tags.find(({ taxonomy }) => taxonomy === 'CATEGORY')?.name,
    siteTitle: site.item.settings.title ?? undefined,
    siteDescription: site.item.settings.description ?? undefined,
  };
  const customSeo = readSeo(meta, variables, translate, warn);
  if (customSeo?.image) site.attachments.recordUse(customSeo.image.url, 'picture');
  const addresses = extras
    ? [address, ...extras.oldAddresses]
    : [address, ...formerAddresses(address, formerSlugs), ...numberedAddresses(number, kind)];

  return {
    type: 'post',
    key,
    kind,
    title,
    content: replaceAddresses({ content: html, format: 'HTML' }, (it, use) =>
      site.attachments.recordUse(it, use),
    ),
    format: 'HTML',
    customExcerpt: excerpt,
    coverImage: readCover(meta.get('_thumbnail_id'), context, base),
    featured: item.field('wp:is_sticky') === '1',
    customSeo,
    customLanguage: ownLanguage(language ?? termsOf(item, 'language')[0]?.slug, site),
    customFields: readCustomFields(item, translate, warn),
    ...readPublication(item, meta, extras ? '' : stored, warn),
    updatedAt: parseDate(item.field('wp:post_modified_gmt')),
    authorKey: author?.key,
    coauthorKeys: others.map((other) => other.key),
    tags,
    commentsOpen: (item.field('wp:comment_status') ?? 'open') === 'open',
    comments: [],
    ...(extras && { ...extras, keepsLinks: true }),
    slug,
    formerSlugs,
    oldAddresses: [...new Set(addresses.flatMap((it) => it || []))],
  };
}

/** Relative links resolve against the post's own address, moved to `--base-url` if given. */
function baseFor(address?: string, siteUrl?: string, movedTo?: string): string | undefined {
  if (address === undefined || !URL.parse(address)) return siteUrl;
  return movedTo === undefined ? address : absoluteAddress(new URL(address).pathname, movedTo);
}

/** WordPress redirects a post's address with any of its former slugs. */
function formerAddresses(address: string | undefined, slugs: readonly string[]): string[] {
  const [, before, after = ''] =
    /^(https?:\/\/[^?#]*\/)[^/?#.]+(\/|\.html)?$/.exec(address ?? '') ?? [];
  const isUsable = before !== undefined && before.split('/').length > 3 && isUsableBase(before);
  return isUsable
    ? slugs.map((slug) => before + encodeURIComponent(slug.toWellFormed()) + after)
    : [];
}

function numberedAddresses(number: string | undefined, kind: PostKind): string[] {
  if (!/^\d+$/.test(number ?? '')) return [];
  return (kind === 'PAGE' ? ['page_id', 'p'] : ['p']).map((name) => `/?${name}=${number}`);
}

/** The language that qTranslate or Polylang gives a post, unless it is the site's. */
function ownLanguage(code: string | undefined, site: OldSite): string | undefined {
  const language = code && readLanguage(code);
  return language && primaryLanguage(language) !== site.language ? language : undefined;
}

function readCover(
  id: string | undefined,
  { site, warn }: BodyContext,
  base?: string,
): BlogImage | undefined {
  if (id === undefined || !(Number(id) > 0)) return undefined;
  const attachment = site.attachments.byId(id);
  if (!attachment) {
    warn('Its cover image is not in the file', `attachment ${id}`);
    return undefined;
  }
  const { url, alt, caption } = attachment;
  site.attachments.recordUse(url, 'picture');
  return { url: absoluteAddress(url, base), alt, caption: plainText(caption) };
}
