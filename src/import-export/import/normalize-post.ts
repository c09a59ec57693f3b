import type { ContentFormat, PostKind } from '../../domain/enums.ts';
import type { Image } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import { isRowId } from '../../domain/paging.ts';
import { makeSlug, type Slug } from '../../domain/slug.ts';
import { countCharacters, foldCase } from '../../domain/text.ts';
import type { PostFields } from '../../modules/posts/post.ts';
import { makeTagSlug } from '../../modules/tags/tag.ts';
import type { BlogPost, BlogRevision, BlogTag } from '../blog-model.ts';
import { oldPathOf } from '../old-paths.ts';
import type { Fitter } from './import-normalizer.ts';
import { type SlugWish, wishFor } from './slug-allocator.ts';

type Dates = Pick<
  PostFields,
  'status' | 'publishedAt' | 'formerPublishedAt' | 'createdAt' | 'updatedAt'
>;

export interface FittedTag extends SlugWish {
  readonly name: string;
}

/** A post that keeps every rule that does not depend on what else the blog holds. */
export interface FittedPost extends Dates {
  readonly kind: PostKind;
  readonly title: string;
  readonly content: string;
  readonly format: ContentFormat;
  readonly customExcerpt: string | null;
  readonly coverImage: Image | null;
  readonly commentsOpen: boolean;
  readonly version: number;
  /** Ends with the current version. */
  readonly revisions: readonly BlogRevision[];
  readonly tags: readonly FittedTag[];
  readonly slugWish: SlugWish;
  readonly formerSlugs: readonly Slug[];
  /** The wished-for slug or a former one, for a post that was public once. Null if it is not known. */
  readonly lastPublicSlug: Slug | null;
  readonly oldPaths: readonly string[];
}

const EMBEDDED_FILE = /data:[\w/+.-]{1,100};base64,[\w+/=]+/g;

export function fitPost(post: BlogPost, fit: Fitter, now: Date): FittedPost {
  const { kind, format, commentsOpen } = post;
  const title = fit.name('title', post.title, LIMITS.title);
  const content = fitContent(post.content, fit);
  const dates = fitDates(post, fit, now);
  const current = { title, content, format, createdAt: dates.updatedAt, editorKey: post.authorKey };
  const revisions = fitHistory(post, current, fit);
  const slugWish = wishFor(fit.slug(post.slug), () => makeSlug(title, 'post'));
  const formerSlugs = new Set(post.formerSlugs?.flatMap((slug) => fit.slug(slug) ?? []));
  formerSlugs.delete(slugWish.slug);
  const { lastPublicSlug: named = formerSlugs.size === 0 ? slugWish.slug : null } = post;
  const lastPublicSlug = [slugWish.slug, ...formerSlugs].find((slug) => slug === named);
  return {
    kind,
    title,
    content,
    format,
    commentsOpen,
    revisions,
    slugWish,
    ...dates,
    customExcerpt: fit.optionalText('excerpt', post.customExcerpt, LIMITS.excerpt),
    coverImage: fit.image('cover image', post.coverImage),
    version: revisions.at(-1)?.version ?? 1,
    tags: fitTags(post.tags, fit),
    formerSlugs: [...formerSlugs],
    lastPublicSlug: (dates.formerPublishedAt && lastPublicSlug) ?? null,
    oldPaths: fitOldAddresses(post.oldAddresses, fit),
  };
}

/** A pasted image is what makes most posts too long, and the words after it matter more. */
function fitContent(content: string, fit: Fitter): string {
  const max = LIMITS.postContent;
  const isTooLong = content.length > max && countCharacters(content) > max;
  const words = isTooLong ? content.replace(EMBEDDED_FILE, '') : content;
  if (words !== content) fit.warn('It was too long, so the images embedded in it were left out');
  return fit.text('content', words, max);
}

function fitDates(post: BlogPost, fit: Fitter, now: Date): Dates {
  const [published, former, created, updated] = [
    post.publishedAt,
    post.formerPublishedAt,
    post.createdAt,
    post.updatedAt,
  ].map((date) => fit.date(date));
  const pastPublication = published && published <= now ? published : null;
  const createdAt = created ?? pastPublication ?? updated ?? now;
  const isLater = pastPublication !== null && pastPublication > createdAt;
  const updatedAt = updated ?? (isLater ? pastPublication : createdAt);
  const formerPublishedAt = former ?? null;
  const draft: Dates = {
    status: 'DRAFT',
    publishedAt: null,
    formerPublishedAt,
    createdAt,
    updatedAt,
  };

  if (post.status === 'DRAFT') return draft;
  if (!published) {
    if (post.status === 'SCHEDULED' || (post.publishedAt ?? now) > now) {
      fit.warn('It was scheduled for no usable time, and is now a draft');
      return draft;
    }
    fit.warn('It was published with no date, and was given one');
  }
  const publishedAt = published ?? createdAt;
  return publishedAt > now
    ? { ...draft, status: 'SCHEDULED', publishedAt }
    : { ...draft, status: 'PUBLISHED', publishedAt, formerPublishedAt: null };
}

/** The source's history, with versions that rise, and ending with what the post says now. */
function fitHistory(
  post: BlogPost,
  current: Omit<BlogRevision, 'version'>,
  fit: Fitter,
): BlogRevision[] {
  const history = (post.revisions ?? []).map((revision) => ({
    ...revision,
    title: fit.name('earlier title', revision.title, LIMITS.title),
    content: fit.text('earlier content', revision.content, LIMITS.postContent),
    createdAt: fit.date(revision.createdAt) ?? current.createdAt,
  }));
  const last = history.at(-1);
  const endsWithCurrent =
    last?.title === current.title &&
    last.content === current.content &&
    last.format === current.format;
  const all = endsWithCurrent
    ? history
    : [...history, { ...current, version: (last?.version ?? 0) + 1 }];

  // Doubled, to leave room for edits to come.
  const isInOrder = all.every(
    ({ version }, index) => version > (all[index - 1]?.version ?? 0) && isRowId(version * 2),
  );
  if (isInOrder) return all;
  fit.warn('Its revisions were numbered anew');
  return all.map((revision, index) => ({ ...revision, version: index + 1 }));
}

function fitTags(tags: readonly BlogTag[], fit: Fitter): FittedTag[] {
  const byKey = new Map<string, FittedTag>();
  for (const tag of tags) {
    const name = fit.name('tag', tag.name, LIMITS.tag);
    if (name === '' || byKey.has(foldCase(name))) continue;
    byKey.set(foldCase(name), { name, ...wishFor(fit.slug(tag.slug), () => makeTagSlug(name)) });
  }
  const all = [...byKey.values()];
  const surplus = all.splice(LIMITS.tagsPerPost).map((tag) => tag.name);
  if (surplus.length > 0) {
    fit.warn(`Tags after the first ${LIMITS.tagsPerPost} were left out`, surplus.join(', '));
  }
  return all;
}

function fitOldAddresses(addresses: readonly string[], fit: Fitter): string[] {
  const paths = new Set<string>();
  for (const address of addresses) {
    const path = oldPathOf(address);
    if (path === null) fit.warn('An old address cannot be kept', address);
    else paths.add(path);
  }
  return [...paths];
}
