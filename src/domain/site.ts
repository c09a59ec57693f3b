import type { PostKind } from './enums.ts';
import { readSlug, type Slug, spellingsOf } from './slug.ts';
import { TimeZone } from './time-zone.ts';
import { percentDecode } from './web-url.ts';

export interface SiteSettings {
  readonly title: string;
  readonly description: string;
  /** The URL of the front end, without a trailing slash. */
  readonly url: string;
  /** Where the world reaches this server, without a trailing slash, if that is configured. */
  readonly publicUrl: string | null;
  readonly language: string;
  /** An IANA name. */
  readonly timeZone: string;
  readonly postPath: string;
  readonly pagePath: string;
}

export interface PostUrlParts {
  readonly kind: PostKind;
  readonly slug: string;
  /** When the post was published or, for a draft, created. */
  readonly date: Date;
}

/** The front end that shows the blog. Only this class knows the form of its URLs. */
export class Site {
  readonly title: string;
  readonly description: string;
  readonly url: string;
  readonly publicUrl: string | null;
  readonly language: string;
  readonly timeZone: string;
  readonly #zone: TimeZone;
  readonly #templates: Record<PostKind, string>;
  readonly #patterns: readonly RegExp[];

  constructor(settings: SiteSettings) {
    this.title = settings.title;
    this.description = settings.description;
    this.url = settings.url;
    this.publicUrl = settings.publicUrl;
    this.language = settings.language;
    this.timeZone = settings.timeZone;
    this.#zone = new TimeZone(settings.timeZone);
    this.#templates = { POST: settings.postPath, PAGE: settings.pagePath };
    this.#patterns = Object.values(this.#templates).map((path) => toPattern(this.url + path));
  }

  urlOf(post: PostUrlParts): string {
    const day = this.#zone.localTime(post.date);
    const path = this.#templates[post.kind]
      .replaceAll('{year}', day.slice(0, 4))
      .replaceAll('{month}', day.slice(5, 7))
      .replaceAll('{day}', day.slice(8, 10))
      .replaceAll('{slug}', encodeURIComponent(post.slug));
    return this.url + path;
  }

  authorUrlOf(slug: string): string {
    return `${this.url}/authors/${encodeURIComponent(slug)}`;
  }

  /** The slugs that a post or page at `path` could have. `path` must come from `toPath`. */
  slugsAt(path: string): Slug[] {
    const slugs = this.#patterns.flatMap(
      (pattern) => readSlug(pattern.exec(path)?.[1] ?? '') ?? [],
    );
    return slugs.flatMap(spellingsOf);
  }
}

/**
 * Normalizes an address for comparison: only the path, decoded, in lower case and NFC, without a
 * trailing slash. The query is kept only if the path is empty, as in WordPress's `/?p=12`.
 */
export function toPath(address: string): string {
  const [, path = '', query = ''] = /^(?:https?:\/\/[^/?#]*)?([^?#]*)([^#]*)/i.exec(address) ?? [];
  const segments = percentDecode(path).split('/').filter(Boolean);
  return `/${segments.join('/') || query}`.toLowerCase().normalize('NFC');
}

function toPattern(template: string): RegExp {
  const source = toPath(template)
    .replace(/[.*+?^$()[\]\\|]/g, '\\$&')
    .replace(/\{(year|month|day)\}/g, (_, part) => (part === 'year' ? '\\d{4}' : '\\d{2}'))
    .replaceAll('{slug}', '([^/]+)');
  return new RegExp(`^${source}$`);
}
