import { hash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export function etagOf(body: string | Buffer): string {
  return `"${hash('sha1', body, 'base64url')}"`;
}

/** Whether `If-None-Match` lists this ETag. Compression or a proxy may have made the ETag weak. */
export function clientHas(request: Pick<IncomingMessage, 'headers'>, etag: string): boolean {
  const tags = request.headers['if-none-match']?.split(',') ?? [];
  return tags.some((tag) => [etag, `W/${etag}`, '*'].includes(tag.trim()));
}
