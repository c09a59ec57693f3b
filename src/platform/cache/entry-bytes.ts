import { createHash } from 'node:crypto';
import { z } from 'zod';
import { type Encoding, ENCODINGS } from '../system/compressor.ts';
import type { CacheEntry } from './cache-store.ts';

// The format is a SHA-256 of the key and the remaining bytes, then a line of JSON, then the
// compressed copies, then the body.

/** The checksum covers this, so that an entry in another format counts as a miss. */
const FORMAT = '2';
const CHECKSUM_BYTES = 32;

const HEADER = z.object({
  seen: z.number(),
  cacheTags: z.array(z.string()),
  contentType: z.string(),
  etag: z.string(),
  /** The encoding and the length of each compressed copy. */
  copies: z.array(z.tuple([z.enum(ENCODINGS), z.number()])),
});

/** Serializes an entry for a store outside the process. */
export function toBytes(key: string, { body, compressed = {}, ...header }: CacheEntry): Buffer {
  const copies = Object.entries(compressed).map(([encoding, copy]) => [encoding, copy.length]);
  const line = Buffer.from(`${JSON.stringify({ ...header, copies })}\n`);
  const parts = [line, ...Object.values(compressed), body];
  return Buffer.concat([checksum(key, ...parts), ...parts]);
}

/** Returns undefined unless `toBytes` made these bytes for the same key. */
export function fromBytes(key: string, bytes: Buffer): CacheEntry | undefined {
  const rest = bytes.subarray(CHECKSUM_BYTES);
  if (!checksum(key, rest).equals(bytes.subarray(0, CHECKSUM_BYTES))) return undefined;
  const lineEnd = rest.indexOf('\n');
  const { data } = HEADER.safeParse(JSON.parse(rest.toString('utf8', 0, lineEnd)));
  if (!data) return undefined;
  const { copies, ...header } = data;
  const compressed: Partial<Record<Encoding, Buffer>> = {};
  let start = lineEnd + 1;
  for (const [encoding, length] of copies) {
    compressed[encoding] = rest.subarray(start, start + length);
    start += length;
  }
  return { ...header, compressed, body: rest.subarray(start) };
}

function checksum(key: string, ...parts: Buffer[]): Buffer {
  const hash = createHash('sha256').update(FORMAT).update(key);
  for (const part of parts) hash.update(part);
  return hash.digest();
}
