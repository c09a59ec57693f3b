import { LIMITS } from '../domain/limits.ts';
import { toPath } from '../domain/path-pattern.ts';
import { isStorable } from '../domain/text.ts';

const POST_NUMBER = /[?&]((?:p|page_id)=\d+)(?:[&#]|$)/;

/** Normalizes an address for storing and comparing. Returns null if it cannot identify a post. */
export function oldPathOf(address: string): string | null {
  const path = toPath(address);
  const number = POST_NUMBER.exec(address)?.[1];
  // The path of `/blog/?p=12` is `/blog`, which is the front page and not a post.
  if (number) return path.startsWith('/?') ? `/?${number}` : null;
  // The limit is in bytes, because an index entry holds about 2,700 bytes.
  return path !== '/' && isStorable(path) && Buffer.byteLength(path) <= LIMITS.url ? path : null;
}

/** A static site serves a page with and without `.html` or `index.html`. `path` must come from `oldPathOf`. */
export function spellingsOfPath(path: string | null): string[] {
  if (path === null) return [];
  if (path.startsWith('/?')) return [path];
  const bare = withoutPageFile(path);
  return bare === '' ? [] : [path, bare, `${bare}.html`, `${bare}/index.html`];
}

export function withoutPageFile(path: string): string {
  return path.replace(/(?:\/index)?\.html?$/, '');
}

/** The inverse of `oldPathOf`. */
export function addressOf(path: string): string {
  const isQuery = path.startsWith('/?') && !path.includes('#');
  return isQuery ? path : path.replace(/[%?#]/g, encodeURIComponent);
}
