import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import parseRange from 'range-parser';
import { clientHas } from './conditional.ts';
import { HttpError } from './http-error.ts';

/** A file whose bytes never change. */
export interface ImmutableFile {
  readonly size: number;
  readonly etag: string;
  /** Such as the content's type. */
  readonly headers: Readonly<Record<string, string>>;
  /** `end` is the position after the last byte. A small file gives a Buffer. */
  read(start: number, end: number): Buffer | AsyncGenerator<Buffer>;
}

/** Answers a GET or HEAD, with its conditions and its `Range`. Only a file that is streamed gives a promise. */
export function sendFile(
  request: FastifyRequest,
  reply: FastifyReply,
  file: ImmutableFile,
): void | Promise<FastifyReply> {
  const { size, etag } = file;
  const caching = { etag, 'cache-control': 'public, max-age=31536000, immutable' };
  if (clientHas(request, etag)) return void reply.status(304).headers(caching).send();

  const range = rangeOf(request, file);
  if (range === 'outside') {
    void reply.header('content-range', `bytes */${size}`);
    throw new HttpError(416, `The range is outside the file, which has ${size} bytes.`);
  }
  const [start, end] = range ? [range.start, range.end + 1] : [0, size];
  const send = (body?: Buffer | Readable) => {
    if (range) void reply.status(206).header('content-range', `bytes ${start}-${end - 1}/${size}`);
    const length = { 'accept-ranges': 'bytes', 'content-length': end - start };
    void reply.headers(caching).headers(file.headers).headers(length).send(body);
  };
  if (request.method === 'HEAD') return send();
  const bytes = file.read(start, end);
  if (Buffer.isBuffer(bytes)) return send(bytes);
  return started(bytes).then((stream) => {
    send(stream);
    // Fastify ends the answer when a handler's promise settles, and a reply settles once it is sent.
    return reply;
  });
}

/** Null for the whole file, which HTTP allows in answer to a malformed header or several ranges. */
function rangeOf({ headers, method }: FastifyRequest, { size, etag }: ImmutableFile) {
  const { range, 'if-range': condition = etag } = headers;
  if (!range?.startsWith('bytes=') || condition !== etag || method !== 'GET') return null;
  // The parser rejects a request for more of the last bytes than there are.
  if (Number(/^bytes=-(\d+)$/.exec(range)?.[1]) > size) return { start: 0, end: size - 1 };
  const ranges = parseRange(size, range, { combine: true });
  if (ranges === -1) return 'outside';
  return ranges !== -2 && ranges.length === 1 ? ranges[0] : null;
}

/** Reads the first chunk before any header is set, so that an error is not cached as the file. */
async function started(chunks: AsyncGenerator<Buffer>): Promise<Readable> {
  const first = await chunks.next();
  const stream = Readable.from(chunks, { objectMode: false });
  if (!first.done) stream.unshift(first.value);
  return stream;
}
