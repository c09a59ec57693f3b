import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyReply } from 'fastify';

type Headers = Record<string, string>;

/** The headers of every response, whether Fastify or the cached response handler sends it. */
export function commonHeaders(request: IncomingMessage, origins: readonly string[]): Headers {
  const { origin } = request.headers;
  const headers: Headers = { 'access-control-expose-headers': 'ETag, Retry-After' };
  if (origins.includes('*')) headers['access-control-allow-origin'] = '*';
  else headers.vary = 'Origin';
  // Only a page of a listed origin may send credentials, such as the cookie of a reverse proxy.
  if (origin && origin !== '*' && origins.includes(origin)) {
    headers['access-control-allow-origin'] = origin;
    headers['access-control-allow-credentials'] = 'true';
  }
  return headers;
}

/** Adds the common headers to Fastify's responses, and answers CORS preflights. */
export function addCommonHeaders(http: FastifyInstance, origins: readonly string[]): void {
  http.addHook('onRequest', ({ raw }, reply, done) => {
    const headers = commonHeaders(raw, origins);
    void reply.headers(headers);
    if (raw.method === 'OPTIONS') answerPreflight(raw, reply, headers.vary);
    else done();
  });
  // The hook has already answered. This route only gives preflights their label in the metrics.
  http.options('*', () => {});
}

function answerPreflight({ headers }: IncomingMessage, reply: FastifyReply, vary?: string): void {
  if (!headers.origin || !headers['access-control-request-method']) {
    return void reply.status(400).type('text/plain').send('Invalid Preflight Request');
  }
  const requested = headers['access-control-request-headers'];
  void reply.status(204).headers({
    vary: `${vary ? `${vary}, ` : ''}Access-Control-Request-Headers`,
    'access-control-allow-methods': 'GET, HEAD, POST',
    ...(requested !== undefined && { 'access-control-allow-headers': requested }),
    'access-control-max-age': '86400',
    // Without this, Safari waits for a body.
    'content-length': '0',
  });
  void reply.send();
}
