import { LIMITS } from '../../domain/limits.ts';
import { isRowId } from '../../domain/paging.ts';
import { makeSlug, type Slug } from '../../domain/slug.ts';
import { countCharacters } from '../../domain/text.ts';
import type { CustomField } from '../../modules/posts/custom-fields.ts';
import type { CustomSeo } from '../../modules/posts/custom-seo.ts';
import type { BlogPost, BlogRevision, BlogSeo, PortablePost, Publication } from '../blog-model.ts';
import { oldPathOf } from '../old-paths.ts';
import type { ImportNormalizer } from './import-normalizer.ts';
import { type NormalizedTag, normalizeTags } from './normalize-tag.ts';
import { type SlugRequest, requestSlug } from './slug-allocator.ts';

type Dates = Pick<PortablePost, keyof Publication | 'trashedAt'>;

/** A post that obeys every rule that does not depend on the rest of the blog. */
export interface NormalizedPost extends Omit<PortablePost, 'slug'> {
  readonly content: string;
  readonly version: number;
  /** Ends with the current version. */
  readonly revisions: readonly BlogRevision[];
  readonly tags: readonly NormalizedTag[];
  readonly slugRequest: SlugRequest;
  readonly formerSlugs: readonly Slug[];
  readonly formerDates: readonly Date[];
  readonly oldPaths: readonly string[];
  readonly customFields: readonly CustomField[];
}

const EMBEDDED_FILE = /data:[\w/+.-]{1,100};base64,[\w+/=]+/g;

export function normalizePost(
  post: BlogPost,
  normalizer: ImportNormalizer,
  now: Date,
): NormalizedPost {
  const { kind, format, commentsOpen } = post;
  const title = normalizer.name('title', post.title, LIMITS.title);
  const content = normalizeContent(post.content, normalizer);
  const dates = normalizeDates(post, normalizer, now);
  const current = { title, content, format, createdAt: dates.updatedAt, editorKey: post.authorKey };
  const revisions = normalizeHistory(post, current, normalizer);
  const slugRequest = requestSlug(normalizer.slug(post.slug), () => makeSlug(title, 'post'));
  const formerSlugs = new Set(post.formerSlugs?.flatMap((slug) => normalizer.slug(slug) ?? []));
  formerSlugs.delete(slugRequest.slug);
  // The last public slug must be the requested slug or a former one. Otherwise it is unknown.
  const assumed = formerSlugs.size === 0 ? slugRequest.slug : null;
  const claimed = post.lastPublicSlug === undefined ? assumed : post.lastPublicSlug;
  const lastPublicSlug = [slugRequest.slug, ...formerSlugs].find((slug) => slug === claimed);
  return {
    kind,
    title,
    content,
    format,
    commentsOpen,
    revisions,
    slugRequest,
    ...dates,
    customExcerpt: normalizer.optionalText('excerpt', post.customExcerpt, LIMITS.excerpt),
    coverImage: normalizer.image('cover image', post.coverImage),
    featured: post.featured ?? false,
    customSeo: normalizeSeo(post.customSeo, normalizer),
    customLanguage: normalizer.language(post.customLanguage),
    customFields: normalizeFields(post.customFields ?? [], normalizer),
    version: revisions.at(-1)?.version ?? 1,
    tags: normalizeTags(post.tags, normalizer),
    formerSlugs: [...formerSlugs],
    formerDates: [
      ...new Set(post.formerDates?.flatMap((date) => normalizer.date(date)?.getTime() ?? [])),
    ].map((time) => new Date(time)),
    lastPublicSlug: (dates.formerPublishedAt && lastPublicSlug) ?? null,
    oldPaths: toOldPaths(post.oldAddresses, normalizer),
  };
}

/** Embedded images are removed first: they cause most overlong posts, and the text matters more. */
function normalizeContent(content: string, normalizer: ImportNormalizer): string {
  const max = LIMITS.postContent;
  const isTooLong = content.length > max && countCharacters(content) > max;
  const text = isTooLong ? content.replace(EMBEDDED_FILE, '') : content;
  if (text !== content)
    normalizer.warn('It was too long, so the images embedded in it were left out');
  return normalizer.text('content', text, max);
}

function normalizeDates(post: BlogPost, normalizer: ImportNormalizer, now: Date): Dates {
  const published = normalizer.date(post.publishedAt);
  const formerPublishedAt = normalizer.date(post.formerPublishedAt);
  const created = normalizer.date(post.createdAt);
  const updated = normalizer.date(post.updatedAt);
  const pastPublication = published && published <= now ? published : null;
  const createdAt = created ?? pastPublication ?? updated ?? now;
  const isLater = pastPublication !== null && pastPublication > createdAt;
  const updatedAt = updated ?? (isLater ? pastPublication : createdAt);
  const dates = { formerPublishedAt, createdAt, updatedAt };
  const draft: Dates = { ...dates, status: 'DRAFT', publishedAt: null, trashedAt: null };

  const trashedAt = normalizer.date(post.trashedAt);
  if (post.status === 'DRAFT')
    return trashedAt ? { ...draft, status: 'TRASHED', trashedAt } : draft;
  if (!published) {
    if (post.status === 'SCHEDULED' || (post.publishedAt ?? now) > now) {
      normalizer.warn('It was scheduled for no usable time, and is now a draft');
      return draft;
    }
    normalizer.warn('It was published with no date, and was given one');
  }
  const publishedAt = published ?? createdAt;
  return publishedAt > now
    ? { ...draft, status: 'SCHEDULED', publishedAt }
    : { ...draft, status: 'PUBLISHED', publishedAt, formerPublishedAt: null };
}

/** Returns the source's revisions with rising version numbers, ending with the current content. */
function normalizeHistory(
  post: BlogPost,
  current: Omit<BlogRevision, 'version'>,
  normalizer: ImportNormalizer,
): BlogRevision[] {
  const history = (post.revisions ?? []).map((revision) => ({
    ...revision,
    title: normalizer.name('earlier title', revision.title, LIMITS.title),
    content: normalizer.text('earlier content', revision.content, LIMITS.postContent),
    createdAt: normalizer.date(revision.createdAt) ?? current.createdAt,
  }));
  const last = history.at(-1);
  const endsWithCurrent =
    last?.title === current.title &&
    last.content === current.content &&
    last.format === current.format;
  const all = endsWithCurrent
    ? history
    : [...history, { ...current, version: (last?.version ?? 0) + 1 }];

  // The version is doubled before the range check, to leave room for future edits.
  const isInOrder = all.every(
    ({ version }, index) => version > (all[index - 1]?.version ?? 0) && isRowId(version * 2),
  );
  if (isInOrder) return all;
  normalizer.warn('Its revisions were numbered anew');
  return all.map((revision, index) => ({ ...revision, version: index + 1 }));
}

function normalizeSeo(seo: BlogSeo | undefined, normalizer: ImportNormalizer): CustomSeo {
  return {
    title: normalizer.optionalText('SEO title', seo?.title, LIMITS.title),
    description: normalizer.optionalText('SEO description', seo?.description, LIMITS.excerpt),
    canonicalUrl: normalizer.webUrl('canonical address', seo?.canonicalUrl),
    image: normalizer.image('SEO image', seo?.image),
    noIndex: seo?.noIndex ?? false,
  };
}

function normalizeFields(
  fields: readonly CustomField[],
  normalizer: ImportNormalizer,
): CustomField[] {
  const values = new Map<string, string>();
  for (const field of fields) {
    const name = normalizer.name('custom field', field.name, LIMITS.name);
    if (name === '' || values.has(name) || values.size === LIMITS.customFields) {
      normalizer.warn(
        'A custom field that is unnamed, repeated or over the limit was left out',
        name,
      );
    } else {
      values.set(name, normalizer.text('custom field', field.value, LIMITS.customFieldValue));
    }
  }
  return Array.from(values, ([name, value]) => ({ name, value }));
}

function toOldPaths(addresses: readonly string[], normalizer: ImportNormalizer): string[] {
  const paths = new Set<string>();
  for (const address of addresses) {
    const path = oldPathOf(address);
    if (path === null) normalizer.warn('An old address cannot be kept', address);
    else paths.add(path);
  }
  return [...paths];
}
