// Reads a post's pictures, SEO, language and custom fields from its front matter.
import { posix, relative, sep } from 'node:path';
import { absoluteAddress } from '../../content/absolute-addresses.ts';
import { primaryLanguage } from '../../domain/language.ts';
import type { CustomField } from '../../modules/posts/custom-fields.ts';
import type { BlogImage, BlogSeo, FindFile, Warn } from '../blog-model.ts';
import { publicFields } from '../source/public-fields.ts';
import { inMediaFolder } from './convert-body.ts';
import type { Document } from './documents.ts';
import { basePath, type OldSite, siteLanguage } from './old-site.ts';

interface PictureContext {
  readonly site: OldSite;
  /** The post's address on the old site. */
  readonly address?: string;
  readonly baseUrl?: string;
  readonly findFile: FindFile;
  readonly warn: Warn;
}

const COVER_FIELDS =
  `cover coverImage coverImg heroImage hero featuredImage featureImage featureImg featured
  feature image header.image header.overlay_image headerImg headerImage banner bannerImg topImg images img
  photos thumbnail thumbnailImg indexImg featuredImagePreview header.teaser ogImage`.split(/\s+/);
const SEO_IMAGE_FIELDS = ['seo.image', 'ogImage', 'socialImage', 'shareImg', 'header.og_image'];
/** These tell the generator what to do, and mean nothing to another theme. */
const GENERATOR_FIELD =
  /^(?:layout|cascade|eleventy.*|outputs|sitemap|_?build|resources|permalink|url)$/;

export function coverOf(document: Document, context: PictureContext): BlogImage | undefined {
  const named = pictureOf(document, COVER_FIELDS, context);
  if (named || context.site.generator !== 'hugo' || document.stem !== 'index') return named;
  // Hugo's themes take a file of the post's folder by its name, or by the name that `resources` gives it.
  const resource = document.fields
    .tables('resources')
    .find((it) => /^(?:feature|cover)/.test(it.text('name') ?? ''));
  const usual = ['featured', 'feature', 'cover'].flatMap((name) =>
    ['jpg', 'jpeg', 'png', 'webp'].map((type) => `${name}.${type}`),
  );
  const source = [resource?.text('src'), ...usual].find(
    (it) => it && context.findFile(`${context.address ?? './'}${it}`),
  );
  const url = source && pictureAddress(source, document, context);
  return url ? { url } : undefined;
}

export function seoOf(
  document: Document,
  cover: BlogImage | undefined,
  context: PictureContext,
): BlogSeo | undefined {
  const { fields } = document;
  const names = (...all: string[]) => all.flatMap((name) => [name, `params.${name}`]);
  const canonical = fields.text(
    ...names('canonicalUrl', 'canonical', 'canonicalLink', 'seo.canonicalUrl', 'seo.canonical'),
  );
  const image = pictureOf(document, SEO_IMAGE_FIELDS, context);
  const robots = fields.texts(...names('robots', 'metaRobots', 'seo.robots')).join(' ');
  const seo = {
    title: fields.text(...names('seoTitle', 'metaTitle', 'seo.title', 'meta.title')),
    description: fields.text(
      ...names('metaDescription', 'seoDescription', 'seo.description', 'meta.description'),
    ),
    canonicalUrl: canonical && absoluteAddress(canonical, context.site.url ?? context.baseUrl),
    image: image?.url === cover?.url ? undefined : image,
    noIndex:
      (fields.flag(...names('noindex', 'robotsNoIndex', 'seo.noindex')) ??
        /\b(?:noindex|none)\b/i.test(robots)) ||
      undefined,
  };
  return Object.values(seo).some(Boolean) ? seo : undefined;
}

/** Returns the post's language, or undefined if it is the site's. */
export function languageOf({ fields, language }: Document, site: OldSite): string | undefined {
  const written = fields.texts('lang', 'locale').find((it) => /^[a-z]{2,3}(?:[-_]\w+)?$/i.test(it));
  const tag = (written ?? language)?.replace('_', '-');
  return tag && primaryLanguage(tag) !== primaryLanguage(siteLanguage(site) ?? 'en')
    ? tag
    : undefined;
}

/** Call it last, because it returns the file's own text fields that nothing else has read. */
export function customFieldsOf({ fields, ownData }: Document, warn: Warn): CustomField[] {
  const names = fields.unusedNames().filter((name) => name in ownData && !name.includes('.'));
  const found = names.flatMap((name) => {
    if (GENERATOR_FIELD.test(name) || fields.hasTables(name)) return [];
    const value = fields.texts(name).join(', ');
    return value === '' ? [] : { name, value };
  });
  return publicFields(found, warn);
}

function pictureOf(
  document: Document,
  names: readonly string[],
  context: PictureContext,
): BlogImage | undefined {
  const { fields } = document;
  for (const name of names.flatMap((it) => [it, `params.${it}`])) {
    const [table] = fields.tables(name);
    const source =
      table?.text('image', 'path', 'src', 'url', 'feature', 'cover') ?? fields.texts(name)[0];
    if (source === undefined || !/[./]/.test(source)) continue;
    const url = pictureAddress(inMediaFolder(source, document), document, context);
    if (url === undefined) {
      context.warn('The cover image is a file that was not found, and is left out', source);
      return undefined;
    }
    const alt = table?.text('alt') ?? fields.text(`${name}Alt`, 'imageAlt', 'alt');
    return {
      url,
      alt,
      caption:
        table?.text('caption') ?? fields.text(`${name}Caption`, 'imageCaption', 'header.caption'),
    };
  }
  return undefined;
}

/** A stored picture's address starts at the site's root, while the front matter's may be relative. */
function pictureAddress(
  source: string,
  { stem }: Document,
  context: PictureContext,
): string | undefined {
  const { site, address, baseUrl, findFile } = context;
  if (/^(?:https?:)?\//.test(source))
    return absoluteAddress(
      source,
      baseUrl ?? (source.startsWith('//') ? 'https://any.invalid' : undefined),
    );
  // Astro renames the files at paths that start with `.`, `~` or `@` in each build.
  const folder = stem === 'index' && site.generator !== 'astro' ? address : undefined;
  const isPublished = folder !== undefined || !/^[.~@{]/.test(source);
  const published = isPublished ? posix.join(folder ?? `${basePath(site)}/`, source) : undefined;
  const file = findFile(source);
  if (file === undefined || (published && findFile(published) === file))
    return published && absoluteAddress(published, baseUrl);
  return `/${relative(site.root, file).split(sep).map(encodeURIComponent).join('/')}`;
}
