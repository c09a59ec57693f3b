import type { PostKind } from '../../domain/enums.ts';
import type { Publication, Warn } from '../blog-model.ts';
import { parseDate, parseLocalDate } from '../source/dates.ts';
import type { Document } from './documents.ts';
import type { Fields } from '../source/fields.ts';
import type { OldSite } from './old-site.ts';

/** In order of priority. Hugo schedules a post by `publishDate`, so that comes before `date`. */
const PUBLISHED_FIELDS = [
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
/** These count only if there is no other date. They are no part of a post's key. */
const RARE_DATE_FIELDS = ['added', 'postDate', 'creationDate', 'dateCreated', 'timestamp'];
const UPDATED_FIELDS = [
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

const LOCKING_TAG = /\{(?:%-?|\{[<%])\s*([\w-]{0,30}(?:encrypt|password|paywall|protect)[\w-]*)/i;

/** Returns the post's publication dates as they are written, in order of priority. */
export function writtenDates({ fields, day }: Document): string[] {
  const dates = PUBLISHED_FIELDS.filter((name) => fields.flag(name) === undefined);
  return [...fields.texts(...dates), ...(day === undefined ? [] : [day])];
}

/** Works out a file's status and dates. */
export function publication(
  document: Document,
  kind: PostKind,
  site: OldSite,
  warn: Warn,
): Publication {
  const { fields } = document;
  const date = firstDate(
    [...writtenDates(document), ...fields.texts(...RARE_DATE_FIELDS)],
    site,
    warn,
  );
  const updatedAt = firstDate(fields.texts(...UPDATED_FIELDS), site, warn);
  const isDraft =
    isMarkedDraft(fields) || document.folders.some((name) => /^_?drafts?$/i.test(name));
  const draft = { status: 'DRAFT', createdAt: date, updatedAt } as const;
  if (isDraft) return draft;

  const restriction =
    [fields, ...fields.tables('params')].map((it) => restrictingField(it, kind)).find(Boolean) ??
    restrictingPlugin(document, site) ??
    restrictingPath(document, site);
  if (restriction === undefined) return { ...draft, status: publicStatus(date), publishedAt: date };
  warn('It was not public, so it arrives as a draft', restriction);
  return draft;
}

export function publicStatus(date: Date | undefined): 'SCHEDULED' | 'PUBLISHED' {
  return date && date.getTime() > Date.now() ? 'SCHEDULED' : 'PUBLISHED';
}

/** Any `draft` value that is not clearly false marks a draft, so a typo publishes nothing. */
export function isMarkedDraft(fields: Fields): boolean {
  const isSet = (name: string) => fields.text(name) !== undefined && fields.flag(name) !== false;
  const isOff = (name: string) => fields.flag(name) === false;
  return (
    ['draft', 'isDraft', 'params.draft'].some(isSet) ||
    ['published', 'publish', 'isPublished'].some(isOff) ||
    /^draft$/i.test(fields.text('status') ?? '')
  );
}

function firstDate(texts: readonly string[], { zone }: OldSite, warn: Warn): Date | undefined {
  for (const text of texts) {
    const date = parseLocalDate(text, zone);
    // Hugo writes the year 1 for no date.
    if (date && date.getUTCFullYear() > 1) return date;
    if (!date) warn('A date is impossible, ambiguous or not a date: write it as 2024-01-31', text);
  }
  return undefined;
}

function restrictingField(fields: Fields, kind: PostKind): string | undefined {
  const expiry = parseDate(fields.text('expiryDate', 'unpublishDate'));
  const isOff = (option: string) =>
    /^(?:never|link|false)$/.test(fields.text(`build.${option}`, `_build.${option}`) ?? '');
  const restrictions = {
    private: fields.flag('private'),
    hidden: fields.flag('hidden'),
    // Some themes take `hide: all`, or a list of the places that hide a post. Others list parts of the page.
    hide: fields.flag('hide') ?? fields.texts('hide').some((it) => /^(?:all|index|home)$/.test(it)),
    encrypt: fields.flag('encrypt', 'encrypted', 'protected'),
    paid: fields.flag('paid', 'premium', 'membersOnly', 'paywall'),
    unlisted: fields.flag('unlisted'),
    headless: fields.flag('headless'),
    password: fields.text('password') !== undefined,
    status: /^(?:private|pending|hidden|unpublished|trash|auto-draft)$/i.test(
      fields.text('status') ?? '',
    ),
    visibility: !/^(?:public|visible)$/i.test(fields.text('visibility') ?? 'public'),
    permalink: fields.text('permalink') === 'false',
    eleventyExcludeFromCollections: fields.flag('eleventyExcludeFromCollections'),
    // A post that no list shows is unlisted, while a page is in no list anyway.
    build: isOff('render') || (kind === 'POST' && isOff('list')),
    expiryDate: expiry && expiry.getUTCFullYear() > 1 && expiry.getTime() <= Date.now(),
  };
  const name = Object.entries(restrictions).find(([, applies]) => applies)?.[0];
  return name && `its front matter sets ${name}`;
}

/** Plugins ask for a password for the text inside a tag, or in Hexo for every post with a certain tag. */
function restrictingPlugin({ body, fields }: Document, { config }: OldSite): string | undefined {
  const name = LOCKING_TAG.exec(body)?.[1];
  if (name !== undefined) return `it has the template tag ${name}`;
  const locked = config.tables('encrypt.tags').map((it) => it.text('name'));
  const tag = fields.texts('tags').find((it) => locked.includes(it));
  return tag && `its tag ${tag} has a password`;
}

function restrictingPath({ folders, name, day }: Document, site: OldSite): string | undefined {
  if (site.generator === 'hugo' || site.generator === 'eleventy') return undefined;
  const isShown = (part: string) =>
    !part.startsWith('_') ||
    /^_(?:posts|pages)$/.test(part) ||
    part === site.config.text('collections_dir') ||
    site.config.texts('include').includes(part) ||
    site.config.flag(`collections.${part.slice(1)}.output`);
  if (![...folders, name].every(isShown)) return 'its name or its folder starts with _';

  const needsDay = site.isConfigured && site.generator === 'jekyll' && folders.includes('_posts');
  return needsDay && !day ? 'Jekyll ignores a post with no date in its name' : undefined;
}
