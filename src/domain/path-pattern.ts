// A pattern such as `/{year}/{slug}` gives the paths of one kind of thing.
import { LIMITS } from './limits.ts';
import { isStorable } from './text.ts';
import { percentDecode } from './web-url.ts';

/**
 * The rule of each `is…Pattern` function, for an error message. Each completes the sentence "It
 * must be ...".
 */
export const PATTERN_RULES = {
  dated: 'a path that starts with / and has {slug} once, with {year}, {month} or {day} if you like',
  undated: 'a path that starts with / and has {slug} once',
  preview: 'a path that starts with / and has {token} once, such as /preview?token={token}',
} as const;

/** What `toRegExp` matches for each placeholder. */
const PLACEHOLDER_SOURCES: Readonly<Record<string, string>> = {
  '{year}': '\\d{4}',
  '{month}': '\\d{2}',
  '{day}': '\\d{2}',
  '{slug}': '([^/]+)',
};

export function isDatedPattern(pattern: string): boolean {
  return isUndatedPattern(pattern.replace(/\{(year|month|day)\}/g, ''));
}

export function isUndatedPattern(pattern: string): boolean {
  return /^\/[^\s{}?#]*\{slug\}[^\s{}?#]*$/.test(pattern);
}

export function isPreviewPattern(pattern: string): boolean {
  return /^\/[^\s{}]*\{token\}[^\s{}]*$/.test(pattern);
}

/** `day` starts with a local date, as in `2026-01-31`. */
export function fillPattern(pattern: string, slug: string, day = ''): string {
  return pattern
    .replaceAll('{year}', day.slice(0, 4))
    .replaceAll('{month}', day.slice(5, 7))
    .replaceAll('{day}', day.slice(8, 10))
    .replaceAll('{slug}', encodeURIComponent(slug));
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

/**
 * Like `toPath`, for an address from a request. Of a query that has WordPress's number for a post,
 * only that is kept. Returns null for a path that nothing stored can have.
 */
export function readPath(address: string): string | null {
  if (address.length > LIMITS.url * 2) return null;
  const path = toPath(address).replace(/^\/\?(?:.*&)?((?:p|page_id)=\d+)(?:&.*)?$/, '/?$1');
  return isStorable(path) ? path : null;
}

/** Whether the path has a `.` or `..` segment, which a browser resolves before it sends a request. */
export function hasDotSegment(address: string): boolean {
  return /\/\.\.?(?:\/|$)/.test(percentDecode(address.replace(/[?#].*/s, '')));
}

/** Matches the results of `toPath` that the pattern can give, and captures the slug. */
export function toRegExp(pattern: string): RegExp {
  const source = toPath(pattern).replace(
    /\{(?:year|month|day|slug)\}|[.*+?^$(){}[\]\\|]/g,
    (part) => PLACEHOLDER_SOURCES[part] ?? `\\${part}`,
  );
  return new RegExp(`^${source}$`);
}
