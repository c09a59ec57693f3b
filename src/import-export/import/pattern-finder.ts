import type { PostKind } from '../../domain/enums.ts';
import type { SiteChanges } from '../../domain/site-settings.ts';
import type { TimeZone } from '../../domain/time-zone.ts';
import { percentDecode } from '../../domain/web-url.ts';
import type { BlogPost, ImportNotes } from '../blog-model.ts';
import type { OldAddresses } from '../old-addresses.ts';

const SETTINGS = { POST: 'postPath', PAGE: 'pagePath' } as const;
const NO_PATTERN = '';

/** Finds the pattern that gives most posts, and most pages, their old addresses. Few exports state it. */
export class PatternFinder {
  readonly #counts = { POST: new Map<string, number>(), PAGE: new Map<string, number>() };

  constructor(
    private readonly old: OldAddresses,
    private readonly zone: TimeZone,
  ) {}

  add(post: BlogPost): void {
    // A translation's address has its language too.
    const isUsual = post.status === 'PUBLISHED' && post.customLanguage === undefined;
    const url = isUsual ? this.old.resolve(post.oldAddresses[0] ?? '') : null;
    if (!url) return;
    const pattern = this.#patternOf(post, percentDecode(url.pathname));
    const counts = this.#counts[post.kind];
    counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  }

  settings(notes: ImportNotes): SiteChanges {
    const patternFor = (kind: PostKind) => {
      const counts = [...this.#counts[kind]];
      const total = counts.reduce((sum, [, count]) => sum + count, 0);
      const [pattern] = counts.find(([it, count]) => it !== NO_PATTERN && count * 2 > total) ?? [];
      if (pattern === undefined && total > 0)
        notes.skip(
          `setting ${SETTINGS[kind]}`,
          'No pattern gives most old addresses, so they redirect',
        );
      return pattern;
    };
    return { postPath: patternFor('POST'), pagePath: patternFor('PAGE') };
  }

  #patternOf({ slug = '', publishedAt }: BlogPost, path: string): string {
    const [, before = '', name = '', ending = ''] =
      /^(.*\/)([^/]+?)(\/|\.html?)?$/.exec(this.old.withoutBasePath(path)) ?? [];
    const start = name.length - slug.length;
    if (slug === '' || !name.toLowerCase().endsWith(slug.toLowerCase())) return NO_PATTERN;
    const [year, month, day] = publishedAt ? this.zone.localTime(publishedAt).split(/[-T]/) : [];
    const dated = (before + name.slice(0, start)).replace(
      new RegExp(`(?<!\\d)${year}(?:([/-]?)${month}(?:([/-]?)${day})?)?(?!\\d)`),
      (_date, first?: string, second?: string) =>
        `{year}${first === undefined ? '' : `${first}{month}`}${second === undefined ? '' : `${second}{day}`}`,
    );
    // A number that is left over is an id or a day in another time zone, which no pattern gives.
    return /(?<![a-z])\d|[^/}][^/]$|@/i.test(dated) ? NO_PATTERN : `${dated}{slug}${ending}`;
  }
}
