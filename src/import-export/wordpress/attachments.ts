import type { AddressUse, ImportNotes } from '../blog-model.ts';
import { hostOf } from '../old-addresses.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { labelOf, metaValues, readId } from './wxr.ts';

export interface Attachment {
  readonly url: string;
  readonly label: string;
  readonly alt?: string;
  /** The caption is HTML. */
  readonly caption?: string;
  readonly order: number;
}

/** As in `a-300x200.jpg`. Smaller numbers, as in `tile-4x3.png`, are part of a name. */
const SIZE = /-(?!\d\d?x\d\d?\.)\d{1,4}x\d{1,4}(?=\.\w+$)/;
/** WordPress 5.3 and later show this copy in place of a very large or sideways original. */
const SCALED_OR_ROTATED = /-(?:scaled|rotated)(?=\.\w+$)/;
/** Jetpack's CDN has the original's host as the first segment of its path. */
const JETPACK_CDN = /^i\d\.wp\.com$/;
const SIZE_QUERY = /[?&](?:w|h|fit|resize|ssl|zoom|quality|strip)=/;

/** The media library of an export. */
export class Attachments {
  readonly #byId = new Map<string, Attachment>();
  readonly #byParent = new Map<string | undefined, Attachment[]>();
  readonly #byPage = new Map<string, Attachment>();
  readonly #paths = new Set<string>();
  readonly #hosts = new Set<string>();
  readonly #usedPaths = new Set<string>();

  add(item: XmlElement): void {
    const url = item.field('wp:attachment_url') ?? item.field('guid');
    if (url === undefined) return;
    const attachment = {
      url,
      label: labelOf(item),
      alt: plainLine(metaValues(item, '_wp_attachment_image_alt')[0]),
      caption: item.field('excerpt:encoded'),
      order: Number(item.field('wp:menu_order')) || 0,
    };
    this.#byId.set(item.field('wp:post_id') ?? '', attachment);
    const parentId = readId(item, 'wp:post_parent');
    const siblings = this.#byParent.get(parentId) ?? [];
    this.#byParent.set(parentId, siblings);
    siblings.push(attachment);
    const page = item.field('link');
    if (page) this.#byPage.set(withoutScheme(page), attachment);
    this.#paths.add(pathOf(url));
    this.addHost(url);
  }

  /** Records a host on which the site has had files. */
  addHost(address: string | undefined): void {
    const url = URL.parse(address ?? '');
    if (url?.host) this.#hosts.add(hostOf(url));
  }

  byId(id: string): Attachment | undefined {
    return this.#byId.get(id);
  }

  ofPost(id: string): readonly Attachment[] {
    return this.#byParent.get(id) ?? [];
  }

  /** Records that a post uses the address. Returns the file's address if it is that of an attachment's own page. */
  recordUse(address: string, use: AddressUse): string | undefined {
    const id = /[?&]attachment_id=(\d+)/.exec(address)?.[1];
    const ofPage = this.#byPage.get(withoutScheme(address)) ?? this.#byId.get(id ?? 'none');
    const file = use === 'link' ? ofPage?.url : undefined;
    if (this.#byId.size > 0) this.#usedPaths.add(unsizedPathOf(file ?? address));
    return file;
  }

  /** Call it after every post has been read. */
  reportUnused(notes: ImportNotes): void {
    for (const { url, label } of this.#byId.values()) {
      if (!this.#usedPaths.has(unsizedPathOf(url)))
        notes.skip(label, 'No post names this file, so it is not copied', url);
    }
  }

  readonly ownsFile = (url: URL): boolean => this.#hosts.has(hostOf(withoutCdn(url)));

  readonly originalsOf = (given: URL): string[] => {
    const { origin, pathname, search } = withoutCdn(given);
    const query = SIZE_QUERY.test(search) ? '' : search;
    const original = this.#paths.has(pathname) ? pathname : pathname.replace(SIZE, '');
    const scaled = original.replace(/(?=\.\w+$)/, '-scaled');
    const paths = [...(this.#paths.has(scaled) ? [scaled] : []), original, pathname];
    return paths.map((path) => origin + path + query);
  };
}

function withoutCdn(url: URL): URL {
  const original = JETPACK_CDN.test(url.host) && URL.parse(`https:/${url.pathname}`);
  return original || url;
}

function pathOf(address: string): string {
  const url = URL.parse(address, 'https://any.invalid');
  return url ? withoutCdn(url).pathname : address;
}

/** The same for an original and all of its copies. WordPress.com serves them under two paths. */
function unsizedPathOf(address: string): string {
  const path = pathOf(address).replace(SIZE, '').replace(SCALED_OR_ROTATED, '');
  return path.replace(/^.*\/uploads(?=\/)/, '');
}

function withoutScheme(address: string): string {
  return address.replace(/^https?:\/\/(?:www\.)?|\/$/g, '');
}
