import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { FastifyReply } from 'fastify';
import type { Compressor, Encoding, Piece } from '../system/compressor.ts';
import { MIN_COMPRESSED_BYTES, negotiateEncoding, preferredEncoding } from './accept-encoding.ts';
import { clientHas } from './conditional.ts';

// Nothing is compressed unless a route sends it with one of these functions. Never pass them a body
// with a secret: its compressed size can show how much of the secret a guess beside it matches.

/** What a route's handler returns to Fastify: a body to send, or a reply that has been sent. */
export type Handled = Piece | Promise<Piece> | FastifyReply;

/** Returns the body in the client's encoding, or sends 304. `compress` may decline with null. */
export function compressibleBody(
  reply: FastifyReply,
  { body, etag }: { body: Piece; etag: string | undefined },
  compress: (encoding: Encoding) => Promise<Buffer | null>,
): Handled {
  const encoding = negotiate(reply, etag, body.length);
  if (etag && clientHas(reply.request, etag)) return reply.status(304).send();
  if (!encoding) return body;
  return compress(encoding).then((compressed) => {
    if (compressed) void reply.header('content-encoding', encoding);
    return compressed ?? body;
  });
}

/** Sends a body that is written piece by piece in the client's encoding, or 304 without writing it. */
export async function sendCompressibleStream(
  reply: FastifyReply,
  document: {
    etag: string;
    contentType: string;
    cacheControl: string;
    write(): Iterable<Piece> | AsyncIterable<Piece>;
  },
  compressor: Compressor,
): Promise<FastifyReply> {
  const { request } = reply;
  const isUnchanged = clientHas(request, document.etag);
  const pieces = (async function* () {
    yield* document.write();
  })();
  // This comes before any header is set, so that an error is not sent with them.
  const start = !isUnchanged && preferredEncoding(request) ? await readStart(pieces) : [];
  // A 304 does not know the size, and must have the same `vary` and `etag` as the 200.
  const encoding = negotiate(reply, document.etag, Infinity);
  void reply.header('cache-control', document.cacheControl);
  if (isUnchanged) return reply.status(304).send();

  const body = (async function* () {
    yield* start;
    yield* pieces;
  })();
  // A pipelined response has no socket until its turn. It would count towards the limit on streams
  // while it waits, and for ever if the client left, because Node would not emit its `close`.
  const mayCompress = encoding && !isSmall(start) && reply.raw.socket;
  const compressed = mayCompress
    ? compressor.compressStream(body, encoding, whenClosed(reply))
    : null;
  if (compressed) void reply.header('content-encoding', encoding);
  const sent = request.method === 'HEAD' ? [] : (compressed ?? body);
  return reply.type(document.contentType).send(Readable.from(sent, { objectMode: false }));
}

function negotiate(reply: FastifyReply, etag: string | undefined, bytes: number): Encoding | null {
  const vary = reply.getHeader('vary');
  const headers: Record<string, string> = {};
  if (vary) headers.vary = String(vary);
  if (etag) headers.etag = etag;
  const encoding = negotiateEncoding(reply.request, headers, bytes);
  void reply.headers(headers);
  return encoding;
}

/** Reads until the body is known to be large enough to compress, or until it ends. */
async function readStart(pieces: AsyncIterator<Piece>): Promise<Piece[]> {
  const start: Piece[] = [];
  while (isSmall(start)) {
    const next = await pieces.next();
    if (next.done) break;
    start.push(next.value);
  }
  return start;
}

function isSmall(pieces: readonly Piece[]): boolean {
  return pieces.reduce((sum, piece) => sum + piece.length, 0) < MIN_COMPRESSED_BYTES;
}

/** Resolves when the response has been sent or its client has left, also if that was earlier. */
function whenClosed({ raw }: FastifyReply): Promise<void> {
  return finished(raw).catch(() => {});
}
