import type { IncomingMessage } from 'node:http';
import { type Encoding, ENCODINGS } from '../system/compressor.ts';

/** A smaller body fits in one packet with its headers, so compressing it would save no time. */
export const MIN_COMPRESSED_BYTES = 1024;

/**
 * Chooses the encoding of a body of this size, or null for none, and sets `vary` and `etag` in
 * `headers` to match. The caller sets `content-encoding` if it then sends a compressed body.
 */
export function negotiateEncoding(
  request: Pick<IncomingMessage, 'headers'>,
  headers: Record<string, string>,
  bytes: number,
): Encoding | null {
  if (bytes < MIN_COMPRESSED_BYTES) return null;
  headers.vary = headers.vary ? `${headers.vary}, Accept-Encoding` : 'Accept-Encoding';
  const encoding = preferredEncoding(request);
  // A strong ETag promises the same bytes. A weak one still matches the tag of any other encoding.
  if (encoding && headers.etag) headers.etag = `W/${headers.etag}`;
  return encoding;
}

/** The encoding that `Accept-Encoding` weighs highest. Null for none, even if it refuses `identity`. */
export function preferredEncoding({ headers }: Pick<IncomingMessage, 'headers'>): Encoding | null {
  const header = headers['accept-encoding'];
  if (!header) return null;
  const weights = new Map<string, number>();
  for (const item of header.toLowerCase().split(',')) {
    const [name = '', parameter = 'q=1'] = item.split(';', 2).map((part) => part.trim());
    // A weight that cannot be read counts as a refusal, because every client can read plain bytes.
    const weight = parameter.startsWith('q=') ? Number(parameter.slice(2)) || 0 : 0;
    weights.set(name === 'x-gzip' ? 'gzip' : name, weight);
  }
  const weightOf = (name: string) => weights.get(name) ?? weights.get('*') ?? 0;
  const best = ENCODINGS.reduce((a, b) => (weightOf(b) > weightOf(a) ? b : a));
  return weightOf(best) > 0 && weightOf(best) >= weightOf('identity') ? best : null;
}
