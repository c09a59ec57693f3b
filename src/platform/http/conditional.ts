import { hash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export function etagOf(body: string | Buffer): string {
  return `"${hash('sha1', body, 'base64url')}"`;
}

/** Whether the client already has the answer with this tag. A proxy may have made the tag weak. */
export function clientHas(request: Pick<IncomingMessage, 'headers'>, etag: string): boolean {
  const tags = request.headers['if-none-match']?.split(',') ?? [];
  return tags.some((tag) => [etag, `W/${etag}`, '*'].includes(tag.trim()));
}
