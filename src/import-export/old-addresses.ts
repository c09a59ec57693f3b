import { readUploadAddress } from '../domain/upload-address.ts';
import { isWebUrl, percentDecode } from '../domain/web-url.ts';
import type { AddressUse, OldLocation } from './blog-model.ts';

/** Stands for the old site while its address is not known. */
const UNKNOWN = new URL('http://old-site.invalid/');

/** Says which addresses were the old site's. */
export class OldAddresses {
  /** The path of the site on its host, such as `/blog`. Empty at the root. */
  readonly basePath: string;
  readonly #main: URL;
  readonly #hosts: ReadonlySet<string>;
  readonly #given: URL | null;

  /** `baseUrl` is where the operator says that the old site is. */
  constructor(
    readonly location: OldLocation,
    baseUrl: string | undefined,
  ) {
    const urls = [...location.urls, baseUrl ?? ''].filter(isWebUrl).map((url) => new URL(url));
    this.#main = urls[0] ?? UNKNOWN;
    this.#hosts = new Set([...urls, UNKNOWN].map(hostOf));
    this.#given = URL.parse(baseUrl ?? '');
    this.basePath = location.basePath || this.#main.pathname.replace(/\/+$/, '');
  }

  /** Resolves an address as a browser did on the page at `pageAddress`. Null unless it is http or https. */
  resolve(address: string, pageAddress = `${this.basePath}/`): URL | null {
    if (/^\s*(?:#|$)/.test(address)) return null;
    const page = URL.parse(pageAddress, this.#main.href) ?? this.#main;
    const url = URL.parse(address, page.href);
    return url && /^https?:$/.test(url.protocol) ? url : null;
  }

  /** Removes the site's base path from the start of a percent-decoded path. */
  withoutBasePath(path: string): string {
    const basePath = percentDecode(this.basePath);
    return path.startsWith(`${basePath}/`) ? path.slice(basePath.length) : path;
  }

  ownsPage(url: URL): boolean {
    return this.#hosts.has(hostOf(url));
  }

  /** A site's files may also be on a subdomain, or be the uploads of an earlier Inkgraph. */
  ownsFile(url: URL, use: AddressUse): boolean {
    const host = hostOf(url);
    return (
      [...this.#hosts].some((own) => host === own || host.endsWith(`.${own}`)) ||
      readUploadAddress(url.pathname) !== null ||
      (this.location.ownsFile?.(url, use) ?? false)
    );
  }

  /** Lists where a file may be: first its original, if it is a resized copy, and last the address itself. */
  candidatesFor(url: URL): URL[] {
    const addresses = [...(this.location.originalsOf?.(url) ?? []), url.href];
    const withoutFragment = addresses.map((address) => address.replace(/#.*/s, ''));
    return [...new Set(withoutFragment)].flatMap((address) => URL.parse(address, url.href) ?? []);
  }

  /** Lists where to download a file. The site's own host may already lead elsewhere, so `baseUrl` is first. */
  downloadUrlsFor(url: URL): URL[] {
    if (url.host === UNKNOWN.host && !this.#given) return [];
    if (!this.#given || !this.ownsPage(url) || url.host === this.#given.host) return [url];
    const moved = new URL(this.#given.origin + url.pathname + url.search);
    return url.host === UNKNOWN.host ? [moved] : [moved, url];
  }
}

/** A site is the same with and without `www.`, and a Blogger blog under each country's domain. */
export function hostOf(url: URL): string {
  return url.host
    .replace(/^www\./, '')
    .replace(/\.blogspot(?:\.com?)?\.[a-z]{2}$/, '.blogspot.com');
}
