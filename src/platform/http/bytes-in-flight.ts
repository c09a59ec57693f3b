import { Readable, Transform } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { overloaded } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { SMALL_ANSWER, type UnreadAnswers } from './unread-answers.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Set on a route that never holds its body in memory. */
    streamsBody?: boolean;
  }
}

export const SMALL_BODY = 32 * 1024;

/**
 * Rejects large bodies when there are too many, since each stays in memory until it is answered.
 */
export function limitBodiesInFlight(http: FastifyInstance): void {
  let bytesInFlight = 0;
  http.addHook('preParsing', (request, reply, payload, done) => {
    const { headers } = request;
    const mayBeLarge =
      headers['transfer-encoding'] ?? Number(headers['content-length']) > SMALL_BODY;
    if (!mayBeLarge || request.routeOptions.config.streamsBody) return done(null, payload);
    let bytes = 0;
    reply.raw.once('close', () => (bytesInFlight -= bytes));
    const counter = new Transform({
      transform(chunk: Buffer, _encoding, next) {
        if (reply.raw.closed) return next();
        bytes += chunk.length;
        bytesInFlight += chunk.length;
        const isOverLimit = bytes > SMALL_BODY && bytesInFlight > LIMITS.requestBytesInFlight;
        next(isOverLimit ? overloaded() : null, chunk);
      },
    });
    // The rest of a rejected body is still read, so that the client receives the response.
    counter.once('error', () => payload.resume());
    done(null, payload.on('error', (error) => counter.destroy(error)).pipe(counter));
  });
}

/** Counts each large answer until its client has read it. */
export function limitUnreadAnswers(http: FastifyInstance, unread: UnreadAnswers): void {
  http.addHook('onSend', (_request, { raw }, payload, done) => {
    let release: (() => void) | undefined;
    const hold = ({ length }: Buffer) => {
      if (length <= SMALL_ANSWER || raw.closed) return;
      if (release) release();
      else raw.once('close', () => release?.());
      release = unread.hold(length, () => raw.destroy());
    };
    // As a Buffer, a long text is stored outside the JavaScript heap.
    const isLong = typeof payload === 'string' && payload.length > SMALL_ANSWER;
    const body = isLong ? Buffer.from(payload) : payload;
    if (Buffer.isBuffer(body)) hold(body);
    // A stream emits its next chunk only after the previous one has been sent.
    else if (body instanceof Readable) body.on('data', hold);
    done(null, body);
  });
}
