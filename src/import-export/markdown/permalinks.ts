import { hash } from 'node:crypto';
import { join, posix } from 'node:path';
import type { PostKind } from '../../domain/enums.ts';
import { LIMITS } from '../../domain/limits.ts';
import { CopyBudget } from '../source/copy-budget.ts';
import { parseDate, parseLocalDate } from '../source/dates.ts';
import { entryPattern } from './astro.ts';
import type { Document } from './documents.ts';
import { evaluate, slugify } from './expressions.ts';
import { defaultLanguage } from './file-name.ts';
import { basePath, type OldSite } from './old-site.ts';
import { writtenDates } from './publication.ts';
import { categoriesOf, categoryPaths } from './taxonomy.ts';

type Tokens = Partial<Record<string, string>>;
/** A generator's pattern for a file's address, and the values of its non-date tokens. */
type Permalink = readonly [pattern: string, tokens?: Tokens];

const JEKYLL_STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);
const TOKEN = /:([a-z_]*[a-z])/g;
const DATE_TOKEN = /^(?:(?:i_|y_|short_)?(?:year|month|day)|hour|minute|second)$/;
const DAY_IN_MILLISECONDS = 86_400_000;

/**
 * Returns the addresses at which the generator published a file, or none if they are unknown. A
 * dated pattern can give two, because the build used either the day as it is written or the day in
 * the build machine's time zone.
 */
export function permalinksOf(document: Document, kind: PostKind, site: OldSite): string[] {
  const [pattern, tokens] = patternOf(document, kind, site) ?? [];
  if (pattern === undefined) return [];
  // Hugo builds addresses from `date`, even if `publishDate` differs.
  const written = [...document.fields.texts('date'), ...writtenDates(document)].find(parseDate);
  const asWritten = /^\d{4}-\d\d?-\d\d?(?:[T ]\d\d?:\d\d?(?::\d\d?)?(?![ \d]*[ap]m))?/i.exec(
    written ?? '',
  )?.[0];
  const instant = parseLocalDate(written ?? '', site.zone);
  const onMachine = (instant && site.zone?.localTime(instant)) ?? written;
  const isConverted = site.generator === 'jekyll' || site.generator === 'hexo';
  const days = [asWritten ?? written, ...(isConverted ? [onMachine] : [])];

  const paths = days.flatMap((dateText) => {
    const values = new Map(Object.entries({ ...dateTokens(parseDate(dateText)), ...tokens }));
    const copies = new CopyBudget(LIMITS.url);
    const path = pattern.replace(
      TOKEN,
      (token, name: string) => copies.take(values.get(name)) ?? token,
    );
    return /:\w|\{[{%]/.test(path) ? [] : posix.join('/', basePath(site), path);
  });
  return [...new Set(paths.map((path) => path.replace(/\/index\.html$/, '/')))];
}

/** Returns the addresses that redirected to a file. */
export function aliases({ fields, folders }: Document, site: OldSite): string[] {
  return fields.texts('aliases', 'alias', 'redirect_from').map((alias) => {
    if (/^https?:\/\//.test(alias)) return alias;
    const isRelative = site.generator === 'hugo' && !alias.startsWith('/');
    return posix.join('/', basePath(site), ...(isRelative ? folders : []), alias);
  });
}

function patternOf(document: Document, kind: PostKind, site: OldSite): Permalink | undefined {
  const { fields, folders, name, slug } = document;
  // An absolute URL in `url` is the target of a link post, not the post's own address.
  const names = site.generator === 'jekyll' ? ['permalink'] : ['permalink', 'url'];
  const paths = names.flatMap((field) => fields.text(field) ?? []);
  const explicit = paths.find((path) => !/^(?:false$|https?:)/.test(path));

  switch (site.generator) {
    case 'jekyll':
      return jekyllPermalink(document, kind, site, explicit);
    case 'hexo':
      return hexoPermalink(document, kind, site, explicit);
    case 'hugo':
      return explicit === undefined ? hugoPermalink(document, site) : [explicit];
    case 'astro': {
      const inside = folders[0] === 'pages' ? folders.slice(1) : folders;
      const last = fields.text('slug') ?? slugify(name);
      const ofPage = entryPattern(
        site.collections ?? [],
        join(site.contentRoot, document.path),
        fields.text('slug'),
      );
      return [ofPage ?? explicit ?? `/${[...inside, last].join('/')}/`];
    }
    case 'eleventy': {
      const inside = folders.at(-1) === name ? folders.slice(0, -1) : folders;
      return [fillEleventyPermalink(explicit ?? `/${[...inside, name].join('/')}/`, document)];
    }
    case undefined:
      if (explicit !== undefined) return [fillEleventyPermalink(explicit, document)];
      // Hugo, Astro and Eleventy all use this pattern by default.
      if (folders.length === 0) return undefined;
      return [`/${folders.join('/')}/${fields.text('slug') ?? slug}/`];
  }
}

function jekyllPermalink(
  document: Document,
  kind: PostKind,
  site: OldSite,
  explicit?: string,
): Permalink {
  const { fields, folders, name, stem } = document;
  const setting = site.config.text('permalink') ?? 'date';
  const style = JEKYLL_STYLES.get(setting) ?? setting;
  const collection = folders.find((folder) => /^_(?!posts$|drafts$)/.test(folder))?.slice(1);
  const slug = fields.text('slug') ?? document.slug;
  const tokens = {
    categories: categoriesOf(document, site).join('/').toLowerCase(),
    slugified_categories: categoriesOf(document, site).map(slugify).join('/'),
    title: slug.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, '-').replace(/^-|-$/g, ''),
    slug: slugify(slug),
    name: slugify(name),
    path: [...folders.filter((folder) => !folder.startsWith('_')), name].join('/'),
    collection: collection ?? 'posts',
    output_ext: '.html',
  };
  const extension = /(?::output_ext|\.html)$/.test(style) ? '.html' : '';
  const ending = style.endsWith('/') || stem === 'index' ? '/' : extension;
  const ofCollection =
    collection &&
    (site.config.text(`collections.${collection}.permalink`) ?? `/:collection/:path${ending}`);
  const ofPosts = site.config.text('collections.posts.permalink') ?? style;
  return [explicit ?? ofCollection ?? (kind === 'POST' ? ofPosts : `/:path${ending}`), tokens];
}

function hugoPermalink({ fields, folders, name, language }: Document, site: OldSite): Permalink {
  const { config } = site;
  const [section = ''] = folders;
  const slug = fields.text('slug');
  const title = fields.text('title') ?? name;
  const urlize = (text: string) => {
    const path = text.replace(/\s+/g, '-').replace(/[^\p{L}\p{M}\p{N}._~+@#/-]/gu, '');
    return config.flag('disablePathToLower') ? path : path.toLowerCase();
  };
  const tokens = {
    section: urlize(section),
    sections: urlize(folders.join('/')),
    title: urlize(title),
    slug: urlize(slug ?? title),
    filename: urlize(name),
    contentbasename: urlize(name),
    slugorfilename: urlize(slug ?? name),
    slugorcontentbasename: urlize(slug ?? name),
  };
  const key = section || '/';
  const configured = config.text(`permalinks.page.${key}`, `permalinks.${key}`);
  // Hugo also takes Go's layouts of a date as tokens.
  const dated = configured
    ?.replace(/:2006\b/, ':year')
    .replace(/:01\b/, ':month')
    .replace(/:02\b/, ':day')
    .replace(/:06\b/, ':short_year');
  const pattern = (dated ?? '/:sections/:slugorfilename').replace(/\/$/, '');
  const prefix =
    language ?? (config.flag('defaultContentLanguageInSubdir') ? defaultLanguage(site) : '');
  const ending = pattern.endsWith('.html') ? '' : config.flag('uglyURLs') ? '.html' : '/';
  return [`/${prefix}/${pattern}${ending}`, tokens];
}

function hexoPermalink(
  document: Document,
  kind: PostKind,
  site: OldSite,
  explicit?: string,
): Permalink {
  const { config } = site;
  const { fields, folders, name, stem, path } = document;
  const source = path.replace(/^_(?:posts|drafts)\/|\.\w+$/g, '');
  const isPost = kind === 'POST' && /^_(?:posts|drafts)$/.test(folders[0] ?? '');
  if (!isPost) return [explicit ?? `/${source}.html`];
  // Hexo takes from a file's name the parts that `new_post_name` puts there.
  const isDatedName = config.text('new_post_name')?.includes(':year') ?? false;
  const title = isDatedName
    ? source.replace(/^\d{4}[-/]?(?:\d\d?[-/]?){0,2}(?<=[-/])/, '')
    : source;
  const [category = []] = categoryPaths(document, site).slice(-1);
  const mapped = (it: string) => config.text(`category_map.${it}`) ?? it;
  const pattern = config.text('permalink') ?? ':year/:month/:day/:title/';
  const seconds = (parseLocalDate(fields.text('date') ?? '', site.zone)?.getTime() ?? NaN) / 1000;
  const tokens: Tokens = {
    title: fields.text('slug') ?? title,
    name: isDatedName && stem !== 'index' ? document.slug : name,
    post_title: slugify(fields.text('title') ?? name),
    category:
      category.map((it) => slugify(mapped(it))).join('/') ||
      (config.text('default_category') ?? 'uncategorized'),
    hash: hash('sha1', `${title}${seconds}`).slice(0, 12),
  };
  // Any other token is a field, such as `abbrlink`.
  for (const [, token = ''] of pattern.matchAll(TOKEN)) {
    const value = DATE_TOKEN.test(token)
      ? undefined
      : (fields.text(token) ?? config.text(`permalink_defaults.${token}`));
    if (value !== undefined) tokens[token] ??= value;
  }
  return [explicit ?? pattern, tokens];
}

/** Evaluates the expressions that most Eleventy sites use, and leaves any others unchanged. */
function fillEleventyPermalink(pattern: string, document: Document): string {
  const { fields, folders, slug, stem } = document;
  const [date] = writtenDates(document);
  const page: Tokens = {
    'page.fileSlug': slug,
    'page.filePathStem': `/${[...folders, slug, ...(/(?:^|-)index$/.test(stem) ? ['index'] : [])].join('/')}`,
    'page.outputFileExtension': 'html',
    'page.date': date,
  };
  const copies = new CopyBudget(LIMITS.url);
  const variable = (name: string) => copies.take(page[name] ?? fields.text(name));
  const filled = pattern.replace(
    /\{\{([^{}]*)\}\}/g,
    (written, it: string) => evaluate(it, { basePath: '', variable }) ?? written,
  );
  return filled.replace(/\/index\/(?:index\.html)?$/, '/');
}

function dateTokens(date: Date | undefined): Tokens {
  if (!date) return {};
  const [year = '', month = '', day = '', hour, minute, second] = date
    .toISOString()
    .split(/[-T:.]/);
  const dayOfYear =
    Math.floor((date.getTime() - Date.parse(`${year}-01-01`)) / DAY_IN_MILLISECONDS) + 1;
  return {
    year,
    month,
    day,
    hour,
    minute,
    second,
    monthname: date.toLocaleString('en', { month: 'long', timeZone: 'UTC' }),
    short_year: year.slice(2),
    i_month: String(Number(month)),
    i_day: String(Number(day)),
    y_day: String(dayOfYear).padStart(3, '0'),
  };
}
