import { Transform } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { overloaded } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Set on a route that never holds its body in memory. */
    streamsBody?: boolean;
  }
}

/** A body up to this size is not worth counting. */
export const SMALL_BODY_BYTES = 32 * 1024;

/**
 * Rejects large bodies when there are too many, since each stays in memory until it is answered.
 */
export function limitBodiesInFlight(http: FastifyInstance): void {
  let bytesInFlight = 0;
  http.addHook('preParsing', (request, reply, payload, done) => {
    const { headers } = request;
    const mayBeLarge =
      headers['transfer-encoding'] ?? Number(headers['content-length']) > SMALL_BODY_BYTES;
    if (!mayBeLarge || request.routeOptions.config.streamsBody) return done(null, payload);
    let bytes = 0;
    reply.raw.once('close', () => (bytesInFlight -= bytes));
    const counter = new Transform({
      transform(chunk: Buffer, _encoding, next) {
        if (reply.raw.closed) return next();
        bytes += chunk.length;
        bytesInFlight += chunk.length;
        const isOverLimit = bytes > SMALL_BODY_BYTES && bytesInFlight > LIMITS.requestBytesInFlight;
        next(isOverLimit ? overloaded() : null, chunk);
      },
    });
    // The rest of a rejected body is still read, so that the client receives the response.
    counter.once('error', () => payload.resume());
    done(null, payload.on('error', (error) => counter.destroy(error)).pipe(counter));
  });
}
