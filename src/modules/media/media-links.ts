import { escapeAttribute } from '../../content/escape-html.ts';
import { LIMITS } from '../../domain/limits.ts';
import { readUploadAddress } from '../../domain/upload-address.ts';
import type { Media } from './media.ts';

// Stored HTML comes from our own serializer, which escapes `<`, `>` and `"` and quotes every value.
const START_TAG = /<([a-z]+)( [^<>]*)>/g;
const ATTRIBUTE = / ([a-z-]+)="([^"]*)"/g;
const ADDRESS_ATTRIBUTES = ['href', 'src', 'poster', 'cite'];

/** A theme's column is seldom wider, so a larger picture is taken to be shown at this width. */
const WIDEST_COLUMN = 1280;

/** Gives some uploads their current addresses. Any other address is left as it is. */
export class MediaLinks {
  readonly #byKey: ReadonlyMap<string, Media>;

  constructor(
    readonly baseUrl: string,
    readonly uploads: readonly Media[],
  ) {
    this.#byKey = new Map(uploads.map((media) => [media.key, media]));
  }

  uploadAt(address: string): Media | null {
    return this.#byKey.get(readUploadAddress(address)?.key ?? '') ?? null;
  }

  /** With `width`, the address is that of the upload's smallest copy that is at least so wide. */
  url(address: string, width?: number | null): string {
    return this.#resolve(address, this.baseUrl, width);
  }

  /** Like `url`, but gives the original for a resized copy too. */
  originalUrl(address: string): string {
    const media = this.uploadAt(address);
    return media ? this.baseUrl + media.path() + readUploadAddress(address)?.suffix : address;
  }

  /** Takes a post's sanitized HTML. Pictures also get what a browser needs to choose a copy. */
  html(html: string): string {
    if (this.uploads.length === 0) return html;
    const base = escapeAttribute(this.baseUrl);
    let pictures = 0;
    return html.replace(START_TAG, (whole, tag: string, rest: string) => {
      if (!rest.includes('/media/')) return whole;
      const attributes = new Map(
        Array.from(rest.matchAll(ATTRIBUTE), ([, name = '', value = '']) => [name, value]),
      );
      for (const [name, value] of attributes) {
        if (ADDRESS_ATTRIBUTES.includes(name)) attributes.set(name, this.#resolve(value, base));
        if (name === 'srcset')
          attributes.set(
            name,
            value.replace(/\S*[^\s,]/g, (it) => this.#resolve(it, base)),
          );
      }
      const media = tag === 'img' ? this.uploadAt(attributes.get('src') ?? '') : null;
      if (media?.isImage && ++pictures <= LIMITS.responsivePictures)
        makeResponsive(attributes, media, base);
      return `<${tag}${Array.from(attributes, ([name, value]) => ` ${name}="${value}"`).join('')}>`;
    });
  }

  #resolve(address: string, base: string, width?: number | null): string {
    const given = readUploadAddress(address);
    const media = given && this.#byKey.get(given.key);
    return media ? base + media.path(width ?? given.width) + given.suffix : address;
  }
}

/** Adds only the attributes that the writer left out. The values are escaped. */
function makeResponsive(attributes: Map<string, string>, media: Media, base: string): void {
  const add = (name: string, value: string | number | null) => {
    if (value !== null && !attributes.has(name)) attributes.set(name, String(value));
  };
  const size = shownSize(attributes, media);
  const srcSet = attributes.has('srcset') ? null : media.srcSet(base);
  const column = Math.min(size?.width ?? WIDEST_COLUMN, WIDEST_COLUMN);
  // Without the attribute, a screen reader would read out the address.
  add('alt', escapeAttribute(media.alt ?? ''));
  add('srcset', srcSet);
  add('sizes', srcSet && `(max-width: ${column}px) 100vw, ${column}px`);
  add('width', size && size.width);
  add('height', size && size.height);
  add('loading', 'lazy');
}

/** Keeps the picture's proportions if the writer gave one side. Null if that side is not in pixels. */
function shownSize(attributes: ReadonlyMap<string, string>, media: Media) {
  if (media.width === null || media.height === null) return null;
  const pixels = (name: string) => Number(attributes.get(name)?.replace(/px$/, ''));
  let width = readUploadAddress(attributes.get('src') ?? '')?.width ?? media.width;
  if (attributes.has('width')) width = pixels('width');
  else if (attributes.has('height'))
    width = Math.round((pixels('height') * media.width) / media.height);
  return width > 0 ? { width, height: media.heightAt(width) } : null;
}
