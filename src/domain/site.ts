import { POST_KINDS, type PostKind, TAXONOMIES, type Taxonomy } from './enums.ts';
import { fillPattern, toPath, toRegExp } from './path-pattern.ts';
import { DEFAULT_SETTINGS, type SiteSettings } from './site-settings.ts';
import { readSlug, type Slug, spellingsOf } from './slug.ts';
import { withoutDotOnI } from './text.ts';
import { isTimeZone, TimeZone } from './time-zone.ts';

const ADDRESS_KINDS = [...POST_KINDS, ...TAXONOMIES, 'AUTHOR'] as const;
/** The kinds of page that each have a path pattern. */
export type AddressKind = (typeof ADDRESS_KINDS)[number];

export const ADDRESS_SETTINGS = [...ADDRESS_KINDS, 'TIME_ZONE'] as const;

/** A time zone, or a pattern together with the path of the site's `url`. */
export interface AddressSetting {
  readonly kind: (typeof ADDRESS_SETTINGS)[number];
  readonly value: string;
}

export interface PostUrlParts {
  readonly kind: PostKind;
  readonly slug: string;
  /** When the post was published or, for a draft, created. */
  readonly date: Date;
}

export interface SiteSources {
  readonly stored: Partial<SiteSettings>;
  /** The settings from the environment, which override the stored ones. */
  readonly fixed: Partial<SiteSettings>;
  /** The patterns and time zones that the site's addresses have had. */
  readonly history: readonly AddressSetting[];
}

/** The front end that shows the blog, at one moment. Only this class knows the form of its URLs. */
export class Site {
  readonly settings: SiteSettings;
  readonly lockedSettings: readonly string[];
  readonly zone: TimeZone;
  /** The settings from which addresses are made now, followed by the former ones. */
  readonly history: readonly AddressSetting[];
  readonly #currentPatterns: Record<AddressKind, string>;
  readonly #patterns: readonly (AddressSetting & { readonly regExp: RegExp })[];
  #zones: readonly TimeZone[] | undefined;

  constructor({ stored, fixed, history }: SiteSources) {
    const settings = (this.settings = { ...DEFAULT_SETTINGS, ...stored, ...fixed });
    this.lockedSettings = Object.keys(fixed);
    this.zone = new TimeZone(settings.timeZone);
    this.#currentPatterns = {
      POST: settings.postPath,
      PAGE: settings.pagePath,
      TAG: settings.tagPath,
      CATEGORY: settings.categoryPath,
      AUTHOR: settings.authorPath,
    };
    const base = settings.url.replace(/^[^/]*\/\/[^/]*/, '');
    const all: AddressSetting[] = [
      ...ADDRESS_KINDS.map((kind) => ({ kind, value: base + this.#currentPatterns[kind] })),
      { kind: 'TIME_ZONE', value: settings.timeZone },
      ...history,
    ];
    this.history = [...new Map(all.map((it) => [`${it.kind} ${it.value}`, it])).values()];
    this.#patterns = this.history
      .filter(({ kind }) => kind !== 'TIME_ZONE')
      .map((it) => ({ ...it, regExp: toRegExp(it.value) }));
  }

  urlOf({ kind, slug, date }: PostUrlParts): string {
    return (
      this.settings.url + fillPattern(this.#currentPatterns[kind], slug, this.zone.localTime(date))
    );
  }

  tagUrlOf({ taxonomy, slug }: { taxonomy: Taxonomy; slug: string }): string {
    return this.settings.url + fillPattern(this.#currentPatterns[taxonomy], slug);
  }

  authorUrlOf(slug: string): string {
    return this.settings.url + fillPattern(this.settings.authorPath, slug);
  }

  previewUrlOf(token: string): string | null {
    const { url, previewPath } = this.settings;
    return previewPath && url + previewPath.replace('{token}', encodeURIComponent(token));
  }

  /** Puts the site's origin before a path. Any other address is returned as it is. */
  absolute(address: string): string {
    return address.startsWith('/') ? new URL(this.settings.url).origin + address : address;
  }

  /** Whether the address is a path, or a URL on the site's host. */
  owns(address: string): boolean {
    return address.startsWith('/') || URL.parse(address)?.host === new URL(this.settings.url).host;
  }

  languageOf(post: { readonly customLanguage: string | null }): string {
    return post.customLanguage ?? this.settings.language;
  }

  /** The slugs that `path` could have, by the current or a former pattern. It must come from `toPath`. */
  slugsAt(path: string, kinds: readonly AddressKind[] = POST_KINDS): Slug[] {
    const slugs = this.#patternsOf(kinds).flatMap(
      ({ regExp }) => readSlug(regExp.exec(path)?.[1] ?? '') ?? [],
    );
    return [...new Set(slugs.flatMap(spellingsOf))];
  }

  /** Whether a pattern and a zone, current or former, give `path` for the slug and one of the dates. */
  hasHadPath(path: string, post: Omit<PostUrlParts, 'date'>, dates: readonly Date[]): boolean {
    this.#zones ??= this.history
      .filter(({ kind, value }) => kind === 'TIME_ZONE' && isTimeZone(value))
      .map(({ value }) => new TimeZone(value));
    const days = this.#zones.flatMap((zone) => dates.map((date) => zone.localTime(date)));
    return this.#patternsOf([post.kind]).some(
      ({ value, regExp }) =>
        regExp.test(path) &&
        days.some((day) => isSamePath(fillPattern(value, post.slug, day), path)),
    );
  }

  #patternsOf(kinds: readonly AddressSetting['kind'][]) {
    return this.#patterns.filter(({ kind }) => kinds.includes(kind));
  }
}

/** Whether the address has this path, which must come from `toPath`. */
export function isSamePath(address: string, path: string): boolean {
  return withoutDotOnI(toPath(address)) === withoutDotOnI(path);
}
