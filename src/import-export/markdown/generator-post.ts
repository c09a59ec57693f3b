import { createHash } from 'node:crypto';
import { decodeHTMLStrict } from 'entities';
import { absoluteAddress } from '../../content/absolute-addresses.ts';
import type { PostKind } from '../../domain/enums.ts';
import type { BlogAuthor, BlogPost, FindFile, Warn } from '../blog-model.ts';
import { CopyBudget, isUsableBase } from '../source/copy-budget.ts';
import { parseDate } from '../source/dates.ts';
import type { Fields } from '../source/fields.ts';
import { HTML_EXTENSION } from './content-files.ts';
import { convertBody } from './convert-body.ts';
import type { Document } from './documents.ts';
import type { LinkIndex } from './link-index.ts';
import { basePath, type OldSite } from './old-site.ts';
import { aliases } from './permalinks.ts';
import { coverOf, customFieldsOf, languageOf, seoOf } from './post-details.ts';
import { publication, writtenDates } from './publication.ts';
import { tagsOf } from './taxonomy.ts';

export interface PostWithAuthors {
  readonly post: BlogPost;
  /** The post's author, and then its co-authors. */
  readonly authors: readonly BlogAuthor[];
}

interface Context {
  readonly site: OldSite;
  readonly links: LinkIndex;
  /** The addresses at which the generator published the file. */
  readonly addresses: readonly string[];
  readonly findFile: FindFile;
  readonly baseUrl?: string;
  readonly warn: Warn;
}

/** A time such as `9:5:7`. */
const SHORT_TIME = /:\d(?![\d])/;

/** Converts a file that was written for a site generator, such as Jekyll or Hugo. */
export function generatorPost(
  document: Document,
  kind: PostKind,
  context: Context,
): PostWithAuthors {
  const { site, links, addresses, findFile, baseUrl, warn } = context;
  const { fields } = document;
  const isHtml = HTML_EXTENSION.test(document.path) || fields.text('markup') === 'html';
  const format = isHtml ? 'HTML' : 'MARKDOWN';
  const { title, body } = titleAndBody(document, site);
  const authors = authorsOf(fields);
  const copies = new CopyBudget();
  const pictures = { ...context, address: addresses[0] };
  const coverImage = coverOf(document, pictures);

  const content = convertBody(
    { ...document, body },
    {
      site,
      format,
      findFile,
      basePath: basePath(site),
      pageUrl: baseUrl && absoluteAddress(addresses.find(isUsableBase) ?? '.', baseUrl),
      variable: (name) =>
        copies.take(name === 'page.url' ? addresses[0] : variable(name, fields, site)),
      tables: (name) => fields.tables(name).filter(({ data }) => copies.take(JSON.stringify(data))),
      linkTo(reference) {
        const target = links.find(reference, document);
        return target && copies.take(target.address + target.title) ? target : undefined;
      },
    },
    warn,
  );
  const post: BlogPost = {
    type: 'post',
    key: keyOf(document, title),
    kind,
    title,
    slug: slugOf(document),
    content,
    format,
    customExcerpt: ['excerpt', 'summary', 'description', 'subtitle']
      .map((name) => (fields.flag(name) === undefined ? fields.text(name) : undefined))
      .find(Boolean),
    coverImage,
    featured: isFeatured(fields),
    customSeo: seoOf(document, coverImage, pictures),
    customLanguage: languageOf(document, site),
    ...publication(document, kind, site, warn),
    authorKey: authors[0]?.key,
    coauthorKeys: authors.slice(1).map(({ key }) => key),
    tags: tagsOf(document, site, warn),
    commentsOpen: fields.flag('comments', 'comment') ?? kind === 'POST',
    oldAddresses: [...new Set([...addresses, ...aliases(document, site)])],
    comments: [],
    customFields: customFieldsOf(document, warn),
  };
  return { post, authors };
}

/** A translation's slug ends with its language, so that it differs from the original's slug. */
export function slugOf({ fields, slug, language }: Document): string {
  const given = fields.text('slug', 'postSlug')?.split('/').findLast(Boolean);
  return given ?? (language === undefined ? slug : `${slug}-${language}`);
}

export function namedAuthor(name: string): BlogAuthor {
  return { type: 'author', key: `markdown:author:${name.normalize().toLowerCase()}`, name };
}

/**
 * A folder does not identify its site, and may be moved or imported in part, so the key comes from
 * the file alone. The body is part of the key only if the file has no date to distinguish it from
 * another site's file. A dated post can therefore be corrected without becoming a new post.
 *
 * Stored posts are found by this key. So it reads dates as release 0.2 did: in UTC, and not with a short time.
 */
function keyOf(document: Document, title: string): string {
  const { stem, ownData, body } = document;
  const dates = writtenDates(document).map((text) =>
    SHORT_TIME.test(text) ? undefined : parseDate(text),
  );
  const identity = [
    stem,
    title,
    ownData.author,
    dates.find((date) => date && date.getUTCFullYear() > 1) ?? body.trim(),
  ];
  return `markdown:post:${createHash('sha256').update(JSON.stringify(identity).normalize()).digest('hex')}`;
}

function titleAndBody({ fields, body, slug }: Document, site: OldSite) {
  const title = fields.text('title');
  // Jekyll puts a title into the page unescaped, so its users write `&amp;` and `&#58;`.
  if (title) return { title: site.generator === 'jekyll' ? decodeHTMLStrict(title) : title, body };
  const heading = /^\s*# +(?! )(.+?)(?<! )(?: +#+)? *(?:\n|$)/.exec(body);
  if (heading?.[1]) return { title: heading[1], body: body.slice(heading[0].length) };
  // Jekyll makes a title from the file's name.
  const words = site.generator === 'jekyll' ? slug.split('-') : [];
  const capitalized = words.map((word) => word.replace(/^./u, (letter) => letter.toUpperCase()));
  return { title: capitalized.join(' '), body };
}

function authorsOf(fields: Fields): BlogAuthor[] {
  const names = [
    'author',
    'authors',
    'params.author',
    'params.authors',
    'coauthors',
    'coauthor',
  ].flatMap((path) => [
    ...fields.texts(path).filter((name) => !/^(?:true|false)$/.test(name)),
    ...fields.tables(path).flatMap((person) => person.text('name', 'display_name', 'login') ?? []),
  ]);
  const byKey = new Map<string, BlogAuthor>();
  for (const author of names.map(namedAuthor)) {
    if (!byKey.has(author.key)) byKey.set(author.key, author);
  }
  return [...byKey.values()];
}

/** Hexo's themes take a number, by which they order the pinned posts. */
function isFeatured(fields: Fields): boolean {
  const names = ['featured', 'sticky', 'pinned', 'pin', 'top', 'params.featured'];
  return names.some((name) => fields.flag(name) ?? Number(fields.text(name)) > 0);
}

function variable(name: string, fields: Fields, site: OldSite): string | undefined {
  if (name === 'site.baseurl') return basePath(site);
  if (name === 'site.url') return site.config.text('url') ?? '';
  const [, setting] = /^(?:site|config|metadata)\.(.*)/.exec(name) ?? [];
  if (setting !== undefined) return site.config.text(setting);
  if (name.startsWith('page.')) return fields.text(name.slice('page.'.length));
  return site.generator === 'eleventy' || site.generator === 'hexo' ? fields.text(name) : undefined;
}
