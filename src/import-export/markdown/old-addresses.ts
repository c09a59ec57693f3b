import { posix } from 'node:path';
import type { PostKind } from '../../domain/enums.ts';
import { LIMITS } from '../../domain/limits.ts';
import { CopyBudget } from '../source/copy-budget.ts';
import { parseDate } from '../source/dates.ts';
import type { Document } from './documents.ts';
import { defaultLanguage } from './file-name.ts';
import type { OldSite } from './old-site.ts';
import { writtenDates } from './publication.ts';
import { categoriesOf } from './taxonomy.ts';

type Tokens = Partial<Record<string, string>>;
/** A generator's pattern for a file's address, and the values of its non-date tokens. */
type Permalink = readonly [pattern: string, tokens?: Tokens];

const JEKYLL_STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);
const DAY_IN_MILLISECONDS = 86_400_000;

/** Returns the site's base path on its host, such as `/blog`, or '' for the root. */
export function basePath({ config }: OldSite): string {
  const base = config.text('baseurl', 'root') ?? '';
  return posix.join('/', base.replace(/^(?:https?:)?\/\/[^/]*/, '')).replace(/\/$/, '');
}

/**
 * Returns the addresses at which the generator published a file, or none if they are unknown. A
 * dated pattern can give two, because the build machine used either the written or the UTC day.
 */
export function ownAddresses(document: Document, kind: PostKind, site: OldSite): string[] {
  const [pattern, tokens] = permalinkOf(document, kind, site) ?? [];
  if (pattern === undefined) return [];
  // Hugo builds addresses from `date`, even if `publishDate` differs.
  const written = [...document.fields.texts('date'), ...writtenDates(document)].find(parseDate);
  const day = /^\d{4}-\d\d?-\d\d?/.exec(written ?? '')?.[0];
  const days = [day ?? written, ...(site.generator === 'jekyll' ? [written] : [])];

  const paths = days.flatMap((dateText) => {
    const values = new Map(Object.entries({ ...dateTokens(parseDate(dateText)), ...tokens }));
    const copies = new CopyBudget(LIMITS.url);
    const path = pattern.replace(
      /:([a-z_]*[a-z])/g,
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

function permalinkOf(document: Document, kind: PostKind, site: OldSite): Permalink | undefined {
  const { fields, folders, name, slug } = document;
  // An absolute URL in `url` is the target of a link post, not the post's own address.
  const names = site.generator === 'jekyll' ? ['permalink'] : ['permalink', 'url'];
  const paths = names.flatMap((field) => fields.text(field) ?? []);
  const explicit = paths.find((path) => !/^(?:false$|https?:)/.test(path));

  switch (site.generator) {
    case 'jekyll':
    case 'hexo':
      return jekyllPermalink(document, kind, site, explicit);
    case 'hugo':
      return explicit === undefined ? hugoPermalink(document, site) : [explicit];
    case 'astro': {
      const inside = folders[0] === 'pages' ? folders.slice(1) : folders;
      const last = fields.text('slug') ?? slugify(name);
      return [explicit ?? `/${[...inside, last].join('/')}/`];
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
  const pattern = (configured ?? '/:sections/:slugorfilename').replace(/\/$/, '');
  const prefix =
    language ?? (config.flag('defaultContentLanguageInSubdir') ? defaultLanguage(site) : '');
  const ending = pattern.endsWith('.html') ? '' : config.flag('uglyURLs') ? '.html' : '/';
  return [`/${prefix}/${pattern}${ending}`, tokens];
}

/** Evaluates the expressions that most Eleventy sites use, and leaves any others unchanged. */
function fillEleventyPermalink(pattern: string, { fields, folders, slug }: Document): string {
  const copies = new CopyBudget(LIMITS.url);
  return pattern.replace(
    /\{\{\s*([\w.]+)\s*(\|\s*slug(?:ify)?\s*)?\}\}/g,
    (expression, name: string, filter?: string) => {
      if (name === 'page.filePathStem') return `/${[...folders, slug].join('/')}`;
      const value = copies.take(name === 'page.fileSlug' ? slug : fields.text(name));
      if (value === undefined) return expression;
      return filter ? slugify(value.normalize('NFD').replace(/[\p{M}'’]/gu, '')) : value;
    },
  );
}

function dateTokens(date: Date | undefined): Tokens {
  if (!date) return {};
  const [year = '', month = '', day = ''] = date.toISOString().split(/[-T]/);
  const dayOfYear =
    Math.floor((date.getTime() - Date.parse(`${year}-01-01`)) / DAY_IN_MILLISECONDS) + 1;
  return {
    year,
    month,
    day,
    short_year: year.slice(2),
    i_month: String(Number(month)),
    i_day: String(Number(day)),
    y_day: String(dayOfYear).padStart(3, '0'),
  };
}

/** Makes a slug as the generators do, which may differ from Inkgraph's slug. */
function slugify(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
}
