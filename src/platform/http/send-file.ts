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
  /** The whole file, if it is in memory. */
  readonly bytes: Buffer | null;
  /** `end` is the position after the last byte. */
  read(start: number, end: number): AsyncGenerator<Buffer>;
}

const IMMUTABLE = 'public, max-age=31536000, immutable';

/** The headers of an answer that has `length` bytes of the file. */
export function fileHeaders(
  { etag, headers }: ImmutableFile,
  length: number,
): Record<string, string> {
  return {
    ...headers,
    etag,
    'cache-control': IMMUTABLE,
    'accept-ranges': 'bytes',
    'content-length': String(length),
  };
}

/** Answers a GET or HEAD, with its conditions and its `Range`. */
export async function sendFile(
  request: FastifyRequest,
  reply: FastifyReply,
  file: ImmutableFile,
): Promise<FastifyReply> {
  const { size, etag } = file;
  if (clientHas(request, etag))
    return reply.status(304).headers({ etag, 'cache-control': IMMUTABLE }).send();

  const range = rangeOf(request, file);
  if (range === 'outside') {
    void reply.header('content-range', `bytes */${size}`);
    throw new HttpError(416, `The range is outside the file, which has ${size} bytes.`);
  }
  const [start, end] = range ? [range.start, range.end + 1] : [0, size];
  const body =
    request.method === 'HEAD'
      ? undefined
      : (file.bytes?.subarray(start, end) ?? (await startStream(file.read(start, end))));
  if (range) void reply.status(206).header('content-range', `bytes ${start}-${end - 1}/${size}`);
  return reply.headers(fileHeaders(file, end - start)).send(body);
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
async function startStream(chunks: AsyncGenerator<Buffer>): Promise<Readable> {
  const first = await chunks.next();
  const stream = Readable.from(chunks, { objectMode: false });
  if (!first.done) stream.unshift(first.value);
  return stream;
}
