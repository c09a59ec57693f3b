import type { BlogPost, Warn } from '../blog-model.ts';
import { parseDate } from '../source/dates.ts';
import type { Document } from './documents.ts';
import type { Fields } from './fields.ts';
import type { Site } from './old-site.ts';

type Publication = Pick<BlogPost, 'status' | 'publishedAt' | 'createdAt' | 'updatedAt'>;

/** Hugo's `publishDate` comes before its `date`, because it is what holds a post back. */
const PUBLISHED = [
  'publishDate',
  'pubDate',
  'pubDatetime',
  'publishedAt',
  'publishedDate',
  'publishedOn',
  'datePublished',
  'published',
  'date',
  'created',
  'createdAt',
];
const UPDATED = [
  'lastmod',
  'lastModifiedAt',
  'lastModified',
  'modified',
  'modifiedDate',
  'modDatetime',
  'dateModified',
  'updated',
  'updatedDate',
  'updatedAt',
  'lastUpdated',
];

/** The spellings of the date that the post went by, the one that counts first. */
export function writtenDates({ fields, day }: Document): string[] {
  const dates = PUBLISHED.filter((name) => fields.flag(name) === undefined);
  return [...fields.texts(...dates), ...(day === undefined ? [] : [day])];
}

/** Whether and since when a file is public. */
export function publication(document: Document, site: Site, warn: Warn): Publication {
  const { fields } = document;
  const date = firstDate(writtenDates(document), warn);
  const updatedAt = firstDate(fields.texts(...UPDATED), warn);
  const isDraft =
    isMarkedDraft(fields) || document.folders.some((name) => /^_?drafts?$/i.test(name));
  const restriction = isDraft
    ? undefined
    : (restrictingField(fields) ?? restrictingPlace(document, site));
  if (restriction !== undefined) warn('It was not public, so it arrives as a draft', restriction);

  return isDraft || restriction !== undefined
    ? { status: 'DRAFT', createdAt: date, updatedAt }
    : { status: publicStatus(date), publishedAt: date, createdAt: date, updatedAt };
}

export function publicStatus(date: Date | undefined): 'SCHEDULED' | 'PUBLISHED' {
  return date && date.getTime() > Date.now() ? 'SCHEDULED' : 'PUBLISHED';
}

/** Any `draft` that is not plainly false counts, so that a misspelt one publishes nothing. */
export function isMarkedDraft(fields: Fields): boolean {
  const isSet = (name: string) => fields.text(name) !== undefined && fields.flag(name) !== false;
  const isOff = (name: string) => fields.flag(name) === false;
  return (
    ['draft', 'isDraft', 'params.draft'].some(isSet) ||
    ['published', 'publish', 'isPublished'].some(isOff) ||
    /^draft$/i.test(fields.text('status') ?? '')
  );
}

function firstDate(spellings: readonly string[], warn: Warn): Date | undefined {
  for (const spelling of spellings) {
    const date = parseDate(spelling);
    // Hugo writes the year 1 for no date.
    if (date && date.getUTCFullYear() > 1) return date;
    if (!date)
      warn('A date is impossible, ambiguous or not a date: write it as 2024-01-31', spelling);
  }
  return undefined;
}

function restrictingField(fields: Fields): string | undefined {
  const expiry = parseDate(fields.text('expiryDate', 'unpublishDate'));
  const restrictions = {
    private: fields.flag('private'),
    hidden: fields.flag('hidden'),
    unlisted: fields.flag('unlisted'),
    headless: fields.flag('headless'),
    password: fields.text('password') !== undefined,
    status: /^(?:private|pending|hidden|unpublished|trash|auto-draft)$/i.test(
      fields.text('status') ?? '',
    ),
    visibility: !/^(?:public|visible)$/i.test(fields.text('visibility') ?? 'public'),
    permalink: fields.text('permalink') === 'false',
    eleventyExcludeFromCollections: fields.flag('eleventyExcludeFromCollections'),
    build: /^(?:never|link|false)$/.test(fields.text('build.render') ?? ''),
    expiryDate: expiry && expiry.getUTCFullYear() > 1 && expiry.getTime() <= Date.now(),
  };
  const name = Object.entries(restrictions).find(([, applies]) => applies)?.[0];
  return name && `its front matter sets ${name}`;
}

function restrictingPlace({ folders, name, day }: Document, site: Site): string | undefined {
  if (site.generator === 'hugo' || site.generator === 'eleventy') return undefined;
  const isShown = (part: string) =>
    !part.startsWith('_') ||
    /^_(?:posts|pages)$/.test(part) ||
    part === site.config.text('collections_dir') ||
    site.config.texts('include').includes(part) ||
    site.config.flag(`collections.${part.slice(1)}.output`);
  if (![...folders, name].every(isShown)) return 'its name or its folder starts with _';

  const needsDay = site.isConfigured && site.generator === 'jekyll' && folders.includes('_posts');
  return needsDay && day === undefined
    ? 'Jekyll ignores a post with no date in its name'
    : undefined;
}
