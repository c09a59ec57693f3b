import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { decodeHTMLStrict } from 'entities';
import { absoluteAddress } from '../../content/absolute-addresses.ts';
import type { PostKind } from '../../domain/enums.ts';
import type { BlogAuthor, BlogImage, BlogPost, Warn } from '../blog-model.ts';
import { CopyBudget, isUsableBase } from '../source/copy-budget.ts';
import { HTML_EXTENSION } from './content-files.ts';
import { convertBody } from './convert-body.ts';
import type { Document } from './documents.ts';
import type { Fields } from './fields.ts';
import type { LinkIndex } from './link-index.ts';
import { aliases, basePath, ownAddresses } from './old-addresses.ts';
import type { OldSite } from './old-site.ts';
import { publication } from './publication.ts';
import { tagsOf } from './taxonomy.ts';

export interface PostWithAuthor {
  readonly post: BlogPost;
  readonly author?: BlogAuthor;
}

interface Context {
  readonly site: OldSite;
  readonly links: LinkIndex;
  readonly baseUrl?: string;
  readonly warn: Warn;
}

const COVER_FIELDS = [
  'cover',
  'coverImage',
  'coverImg',
  'heroImage',
  'hero',
  'featuredImage',
  'featureImage',
  'image',
  'header.image',
  'header.overlay_image',
  'headerImg',
  'banner',
  'images',
  'img',
  'thumbnail',
  'header.teaser',
  'ogImage',
];

/** Converts a file that was written for a site generator, such as Jekyll or Hugo. */
export function generatorPost(
  document: Document,
  kind: PostKind,
  context: Context,
): PostWithAuthor {
  const { site, links, baseUrl, warn } = context;
  const { fields } = document;
  const isHtml = HTML_EXTENSION.test(document.path) || fields.text('markup') === 'html';
  const format = isHtml ? 'HTML' : 'MARKDOWN';
  const addresses = ownAddresses(document, kind, site);
  const { title, body } = titleAndBody(document, site);
  const author = authorOf(fields, warn);
  const dates = publication(document, site, warn);
  const copies = new CopyBudget();

  const content = convertBody(
    { ...document, body },
    {
      site,
      format,
      basePath: basePath(site),
      pageUrl: baseUrl && absoluteAddress(addresses.find(isUsableBase) ?? '.', baseUrl),
      variable: (name) => copies.take(variable(name, fields, site)),
      linkTo: (reference) => copies.take(links.find(reference, document)),
    },
    warn,
  );
  const post: BlogPost = {
    type: 'post',
    key: keyOf(document, title, dates.createdAt),
    kind,
    title,
    slug: slugOf(document),
    content,
    format,
    customExcerpt: ['excerpt', 'summary', 'description', 'subtitle']
      .map((name) => (fields.flag(name) === undefined ? fields.text(name) : undefined))
      .find(Boolean),
    coverImage: coverOf(document, addresses[0], context),
    ...dates,
    authorKey: author?.key,
    tags: tagsOf(document, site, warn),
    commentsOpen: fields.flag('comments', 'comment') ?? kind === 'POST',
    oldAddresses: [...new Set([...addresses, ...aliases(document, site)])],
    comments: [],
  };
  return { post, author };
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
 */
function keyOf(document: Document, title: string, date: Date | undefined): string {
  const { stem, ownData, body } = document;
  const identity = [stem, title, ownData.author, date ?? body.trim()];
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

function authorOf(fields: Fields, warn: Warn): BlogAuthor | undefined {
  const names = ['author', 'authors', 'params.author'].flatMap((path) => [
    ...fields.texts(path).filter((name) => !/^(?:true|false)$/.test(name)),
    ...fields.tables(path).flatMap((person) => person.text('name', 'display_name', 'login') ?? []),
  ]);
  const [first, ...others] = new Set(names);
  if (others.length > 0) warn('Only the first author is kept', `not ${others.join(', ')}`);
  return first === undefined ? undefined : namedAuthor(first);
}

function coverOf(
  document: Document,
  address: string | undefined,
  context: Context,
): BlogImage | undefined {
  const { fields, stem } = document;
  for (const name of COVER_FIELDS) {
    const [table] = fields.tables(name);
    const source = table?.text('image', 'path', 'src', 'url', 'feature') ?? fields.texts(name)[0];
    if (source === undefined || !/[./]/.test(source)) continue;
    const alt = table?.text('alt') ?? fields.text(`${name}Alt`, 'imageAlt', 'alt');
    if (/^(?:https?:)?\//.test(source))
      return { url: absoluteAddress(source, context.baseUrl), alt };

    // Astro renames the files at paths that start with `.`, `~` or `@` in each build.
    const folder = stem === 'index' && context.site.generator !== 'astro' ? address : undefined;
    if (folder === undefined && /^[.~@{]/.test(source)) {
      context.warn('The cover image is a file with no known address, and is left out', source);
      return undefined;
    }
    const path = posix.join(folder ?? `${basePath(context.site)}/`, source);
    return { url: absoluteAddress(path, context.baseUrl), alt };
  }
  return undefined;
}

function variable(name: string, fields: Fields, site: OldSite): string | undefined {
  if (name === 'site.baseurl') return basePath(site);
  if (name === 'site.url') return site.config.text('url') ?? '';
  if (name.startsWith('site.')) return site.config.text(name.slice('site.'.length));
  if (name.startsWith('page.')) return fields.text(name.slice('page.'.length));
  return site.generator === 'eleventy' ? fields.text(name) : undefined;
}
