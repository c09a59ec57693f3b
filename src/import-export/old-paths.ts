import { LIMITS } from '../domain/limits.ts';
import { toPath } from '../domain/site.ts';
import { isStorable } from '../domain/text.ts';

const POST_NUMBER = /[?&]((?:p|page_id)=\d+)(?:[&#]|$)/;

/** An address in the form that is stored and compared. Null if that would not name one post. */
export function oldPathOf(address: string): string | null {
  const path = toPath(address);
  const number = POST_NUMBER.exec(address)?.[1];
  // Of `/blog/?p=12`, only `/blog` is left, which is the front page.
  if (number) return path.startsWith('/?') ? `/?${number}` : null;
  // Counted in bytes, since an index entry holds about 2,700.
  return path !== '/' && isStorable(path) && Buffer.byteLength(path) <= LIMITS.url ? path : null;
}

/** The address that `oldPathOf` reads as `path`. */
export function addressOf(path: string): string {
  const isQuery = path.startsWith('/?') && !path.includes('#');
  return isQuery ? path : path.replace(/[%?#]/g, encodeURIComponent);
}
