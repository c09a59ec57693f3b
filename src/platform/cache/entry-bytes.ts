import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { CacheEntry } from './cache-store.ts';

// The format is a SHA-256 of the key and the remaining bytes, then a line of JSON, then the body.

const CHECKSUM_BYTES = 32;

const HEADER = z.object({
  seen: z.number(),
  cacheTags: z.array(z.string()),
  contentType: z.string(),
  etag: z.string(),
});

/** Serializes an entry for a store outside the process. */
export function toBytes(key: string, { body, ...header }: CacheEntry): Buffer {
  const line = Buffer.from(`${JSON.stringify(header)}\n`);
  return Buffer.concat([checksum(key, line, body), line, body]);
}

/** Returns undefined unless `toBytes` made these bytes for the same key. */
export function fromBytes(key: string, bytes: Buffer): CacheEntry | undefined {
  const rest = bytes.subarray(CHECKSUM_BYTES);
  if (!checksum(key, rest).equals(bytes.subarray(0, CHECKSUM_BYTES))) return undefined;
  const lineEnd = rest.indexOf('\n');
  const { data: header } = HEADER.safeParse(JSON.parse(rest.toString('utf8', 0, lineEnd)));
  return header && { ...header, body: rest.subarray(lineEnd + 1) };
}

function checksum(key: string, ...parts: Buffer[]): Buffer {
  const hash = createHash('sha256').update(key);
  for (const part of parts) hash.update(part);
  return hash.digest();
}
