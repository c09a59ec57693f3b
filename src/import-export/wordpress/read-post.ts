import { absoluteAddress, absoluteAddressesInHtml } from '../../content/absolute-addresses.ts';
import type { PostKind } from '../../domain/enums.ts';
import type { BlogPost, BlogTag, Publication, ReadOptions, Warn } from '../blog-model.ts';
import { CopyBudget, isUsableBase } from '../source/copy-budget.ts';
import { parseDate } from '../source/dates.ts';
import { plainLine, plainText } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import type { BodyContext } from './convert-shortcodes.ts';
import { postExtras, readExtras } from './inkgraph-extras.ts';
import type { OldSite } from './old-site.ts';
import { readComments } from './read-comments.ts';
import { renderBody } from './render-body.ts';
import { decodeSlug, labelOf, metaValues, readId } from './wxr.ts';

/** WXR 1.0 says `tag` for `post_tag`, and gives a category no domain. */
const TAG_TAXONOMIES = new Set(['category', 'post_tag', 'tag']);
/** WordPress and its plugins use these taxonomies internally. */
const INTERNAL_TAXONOMIES = new Set(['post_format', 'post_translations', 'wp_theme']);
const PAYWALL_BLOCK = /<!-- wp:(?:jetpack\/paywall|premium-content\/)/;

/** Reads an item that is a post or a page, with its comments. */
export function readPost(
  item: XmlElement,
  { key, kind }: { key: string; kind: PostKind },
  site: OldSite,
  { notes, baseUrl }: ReadOptions,
): BlogPost {
  const label = labelOf(item);
  const warn = warnOnce((reason, detail) => notes.warn(label, reason, detail));
  const siteUrl = baseUrl ?? site.url;
  const link = item.field('link');
  const address = link && absoluteAddress(link, siteUrl);
  const stored = item.field('content:encoded') ?? '';
  const extras = readExtras(item, postExtras);
  // A post that Inkgraph exported is imported unchanged, so its addresses are not resolved.
  const bases = extras ? [] : [baseFor(address, siteUrl, baseUrl), siteUrl];
  const base = bases.find(isUsableBase);

  if (item.field('wp:is_sticky') === '1') warn('It is no longer pinned to the front page');
  if (kind === 'PAGE' && readId(item, 'wp:post_parent')) warn('It no longer has a parent page');

  const slug = decodeSlug(item.field('wp:post_name') ?? '') || undefined;
  const formerSlugs = new Set(metaValues(item, '_wp_old_slug').map(decodeSlug));
  const creator = item.field('dc:creator');
  const [footnotes] = metaValues(item, 'footnotes');
  const postId = item.field('wp:post_id');
  const context = { site, postId, footnotes, copies: new CopyBudget(), warn };

  return {
    type: 'post',
    key,
    kind,
    title: plainLine(item.field('title')) ?? '',
    slug,
    content: extras ? '' : absoluteAddressesInHtml(renderBody(stored, context), base),
    format: 'HTML',
    customExcerpt: plainText(item.field('excerpt:encoded')),
    coverImage: readCover(item, context, base),
    ...readPublication(item, stored, warn),
    updatedAt: parseDate(item.field('wp:post_modified_gmt')),
    authorKey: creator && site.users.creator(creator)?.key,
    tags: readTags(item, warn),
    commentsOpen: (item.field('wp:comment_status') ?? 'open') === 'open',
    formerSlugs: [...formerSlugs].filter((former) => former !== '' && former !== slug),
    comments: readComments(item, label, site.users, notes),
    ...extras,
    oldAddresses: [...new Set([...(address ? [address] : []), ...(extras?.oldAddresses ?? [])])],
  };
}

/** Relative links resolve against the post's own address, moved to `--base-url` if given. */
function baseFor(address?: string, siteUrl?: string, movedTo?: string): string | undefined {
  if (address === undefined || !URL.parse(address)) return siteUrl;
  return movedTo === undefined ? address : absoluteAddress(new URL(address).pathname, movedTo);
}

function warnOnce(warn: Warn): Warn {
  const seen = new Set<string>();
  return (reason, detail) => {
    const warning = `${reason} ${detail ?? ''}`;
    if (!seen.has(warning)) warn(reason, detail);
    seen.add(warning);
  };
}

function readPublication(item: XmlElement, stored: string, warn: Warn): Publication {
  const status = item.field('wp:status');
  // A draft has only its local time, in a zone that the file does not name.
  const dateTexts = ['wp:post_date_gmt', 'pubDate', 'wp:post_date'].map((name) => item.field(name));
  const date = dateTexts.map(parseDate).find(Boolean);
  const draft = { status: 'DRAFT', createdAt: date } as const;
  if (status === 'draft') return draft;

  const restriction = restrictionOf(item, stored);
  if (restriction) {
    warn(`It was ${restriction}, and is now a draft`);
    const wasPublished = status === 'publish' || status === 'private';
    return wasPublished ? { ...draft, formerPublishedAt: date } : draft;
  }
  const isScheduled = status === 'future' && date !== undefined;
  if (status !== 'publish' && status !== 'static' && !isScheduled) {
    warn('It was not published, and is now a draft', `status ${status ?? 'missing'}`);
    return draft;
  }
  if (!date) warn('It has no date that can be read', dateTexts.find(Boolean));
  if (isScheduled) return { status: 'SCHEDULED', publishedAt: date };
  return { status: 'PUBLISHED', publishedAt: date, createdAt: date };
}

function restrictionOf(item: XmlElement, stored: string): string | undefined {
  if (item.field('wp:status') === 'private') return 'private';
  if (item.field('wp:post_password')) return 'protected by a password';
  const [access = 'everybody'] = metaValues(item, '_jetpack_newsletter_access');
  return access !== 'everybody' || PAYWALL_BLOCK.test(stored) ? 'for subscribers only' : undefined;
}

function readCover(item: XmlElement, { site, warn }: BodyContext, base?: string) {
  const id = metaValues(item, '_thumbnail_id').find((value) => Number(value) > 0);
  if (id === undefined) return undefined;
  const attachment = site.attachments.get(id);
  if (attachment) return { url: absoluteAddress(attachment.url, base), alt: attachment.alt };
  warn('Its cover image is not in the file', `attachment ${id}`);
  return undefined;
}

function readTags(item: XmlElement, warn: Warn): BlogTag[] {
  const tags = new Map<string, BlogTag>();
  for (const term of item.all('category')) {
    const taxonomy = term.attribute('domain') || 'category';
    const name = plainLine(term.text);
    if (name === undefined || INTERNAL_TAXONOMIES.has(taxonomy)) continue;
    if (!TAG_TAXONOMIES.has(taxonomy)) {
      warn('Terms that are neither tags nor categories were left out', taxonomy);
      continue;
    }
    // WXR 1.0 lists each term twice, the first time without its slug.
    const known = tags.get(name.toLowerCase());
    const slug = known?.slug ?? (decodeSlug(term.attribute('nicename') ?? '') || undefined);
    tags.set(name.toLowerCase(), { name: known?.name ?? name, slug });
  }
  return [...tags.values()];
}
