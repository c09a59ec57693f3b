import type { ServerResponse } from 'node:http';
import { Readable, Transform } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { overloaded } from '../domain/errors.ts';
import { LIMITS } from '../domain/limits.ts';

export const SMALL_BODY = 32 * 1024;
export const SMALL_ANSWER = 256 * 1024;

/** Each body is held in memory until it is answered, so a crowd of large ones is turned away. */
export function limitBodiesInFlight(http: FastifyInstance): void {
  let bytesInFlight = 0;
  http.addHook('preParsing', ({ headers }, reply, payload, done) => {
    const mayBeLarge =
      headers['transfer-encoding'] ?? Number(headers['content-length']) > SMALL_BODY;
    if (!mayBeLarge) return done(null, payload);
    let bytes = 0;
    reply.raw.once('close', () => (bytesInFlight -= bytes));
    const counter = new Transform({
      transform(chunk: Buffer, _encoding, next) {
        if (reply.raw.closed) return next();
        bytes += chunk.length;
        bytesInFlight += chunk.length;
        const isTooMuch = bytes > SMALL_BODY && bytesInFlight > LIMITS.requestBytesInFlight;
        next(isTooMuch ? overloaded() : null, chunk);
      },
    });
    // Whatever is not wanted is still read, so that the client gets to see the answer.
    counter.once('error', () => payload.resume());
    done(null, payload.on('error', (error) => counter.destroy(error)).pipe(counter));
  });
}

/** A large answer is held until its client has read it, so those who take longest are dropped. */
export function limitUnreadAnswers(http: FastifyInstance): void {
  const unread = new Map<ServerResponse, number>();
  let total = 0;
  const forget = (response: ServerResponse) => {
    total -= unread.get(response) ?? 0;
    unread.delete(response);
  };
  const hold = (response: ServerResponse, { length }: Buffer) => {
    if (length <= SMALL_ANSWER || response.closed) return;
    if (unread.has(response)) forget(response);
    else response.once('close', () => forget(response));
    for (const oldest of unread.keys()) {
      if (total + length <= LIMITS.unreadAnswerBytes) break;
      forget(oldest.destroy());
    }
    unread.set(response, length);
    total += length;
  };
  http.addHook('onSend', (_request, { raw }, payload, done) => {
    // As bytes, a long text waits outside the heap.
    const isLong = typeof payload === 'string' && payload.length > SMALL_ANSWER;
    const body = isLong ? Buffer.from(payload) : payload;
    if (Buffer.isBuffer(body)) hold(raw, body);
    // A stream gives its next piece only once the last has been read.
    else if (body instanceof Readable) body.on('data', (piece: Buffer) => hold(raw, piece));
    done(null, body);
  });
}
