import type {
  BlogAuthor,
  BlogPost,
  BlogSeo,
  BlogTag,
  ImportNotes,
  Publication,
  Warn,
} from '../blog-model.ts';
import { parseDate } from '../source/dates.ts';
import { plainText } from '../source/plain-text.ts';
import { ghostBody } from './ghost-body.ts';
import { type GhostData, isInternal, type PostRow, type TagRow } from './ghost-data.ts';
import type { OldSite } from './old-site.ts';

interface Context {
  readonly tables: GhostData;
  /** The authors, keyed by Ghost's user id. */
  readonly authors: ReadonlyMap<string | undefined, BlogAuthor>;
  readonly site: OldSite;
  readonly notes: ImportNotes;
}

/** Converts one row of `posts`, together with its related rows in the other tables. */
export function ghostPost(row: PostRow, context: Context): BlogPost {
  const { tables, site, notes } = context;
  const isPage = row.type === undefined ? row.page : row.type === 'page';
  const item = `${isPage ? 'page' : 'post'} "${row.title ?? row.slug ?? row.id ?? ''}"`;
  const warn: Warn = (reason, detail) => notes.warn(item, reason, detail);

  const date = readDate(row.published_at, warn);
  const createdAt = readDate(row.created_at, warn);
  const [author, ...coauthors] = authorsOf(row, context, warn);
  const cover = row.feature_image ?? row.image;
  const texts = { alt: row.feature_image_alt, caption: plainText(row.feature_image_caption) };
  if (row.codeinjection_head ?? row.codeinjection_foot) warn('Injected code is not kept');

  const oldAddresses = [];
  if (row.slug !== undefined && row.status === 'published') {
    const tag = tables.tagsOf(row).find((it) => !isInternal(it))?.slug ?? 'all';
    const parts = {
      slug: row.slug,
      id: row.id,
      author: author?.slug,
      primary_author: author?.slug,
      primary_tag: tag,
    };
    oldAddresses.push(isPage ? site.pathOf(`/${row.slug}/`) : site.pathOfPost(date, parts));
  }

  return {
    type: 'post',
    key: `ghost:post:${row.uuid ?? identityWithoutUuid(row, createdAt ?? date)}`,
    kind: isPage ? 'PAGE' : 'POST',
    title: row.title ?? '',
    slug: row.slug,
    ...site.body(ghostBody(row, warn)),
    customExcerpt: row.custom_excerpt,
    coverImage: cover ? { url: site.address(cover), ...texts } : undefined,
    featured: row.featured,
    customSeo: seoOf(row, site),
    ...publication(row, date, tables.settings.isPrivate, warn),
    createdAt,
    updatedAt: readDate(row.updated_at, warn),
    authorKey: author?.key,
    coauthorKeys: coauthors.map(({ key }) => key),
    tags: publicTags(tables.tagsOf(row), warn),
    commentsOpen: !isPage,
    oldAddresses,
    comments: [],
  };
}

/** Other tools number their posts from 1, so the id alone is not unique across sites. */
function identityWithoutUuid(row: PostRow, date: Date | undefined): string {
  return JSON.stringify([row.id, row.slug, row.title, date]);
}

function readDate(value: unknown, warn: Warn): Date | undefined {
  const date = parseDate(value);
  if (!date && value) warn('A date could not be read, and is left out', JSON.stringify(value));
  return date;
}

function publication(
  row: PostRow,
  date: Date | undefined,
  isPrivate: boolean,
  warn: Warn,
): Publication {
  if (row.status === 'draft') return { status: 'DRAFT', formerPublishedAt: date };
  const restriction = isPrivate ? 'the site was private' : restrictionOf(row, date);
  if (restriction !== undefined) {
    warn('It was not public, so it arrives as a draft', restriction);
    return { status: 'DRAFT', formerPublishedAt: row.status === 'scheduled' ? undefined : date };
  }
  return row.status === 'scheduled'
    ? { status: 'SCHEDULED', publishedAt: date }
    : { status: 'PUBLISHED', publishedAt: date ?? parseDate(row.created_at) };
}

function restrictionOf(row: PostRow, date: Date | undefined): string | undefined {
  if (row.email_only || row.status === 'sent') return 'sent by e-mail only';
  if ((row.visibility ?? 'public') !== 'public') return `its visibility is ${row.visibility}`;
  if (row.status === 'scheduled') return date ? undefined : 'scheduled without a date';
  return row.status === 'published' ? undefined : `its status is ${row.status ?? 'missing'}`;
}

/** The primary author comes first. */
function authorsOf(row: PostRow, context: Context, warn: Warn): BlogAuthor[] {
  const ids = context.tables.authorIdsOf(row);
  const authors = ids.flatMap((id) => context.authors.get(id) ?? []);
  if (authors.length < ids.length) warn('Its author is not in the file');
  return authors;
}

function seoOf(row: PostRow, site: OldSite): BlogSeo | undefined {
  const image = row.og_image ?? row.twitter_image;
  const seo = {
    title: row.meta_title,
    description: row.meta_description,
    canonicalUrl: row.canonical_url && site.address(row.canonical_url),
    image: image === undefined ? undefined : { url: site.address(image) },
  };
  return Object.values(seo).some(Boolean) ? seo : undefined;
}

function publicTags(tags: readonly TagRow[], warn: Warn): BlogTag[] {
  return tags.flatMap((tag) => {
    const { slug, name = slug } = tag;
    if (name === undefined) return [];
    if (isInternal(tag)) warn('An internal tag is left out', name);
    return isInternal(tag) ? [] : [{ name, slug }];
  });
}
