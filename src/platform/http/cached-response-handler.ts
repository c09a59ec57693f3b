import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AnswerCache } from '../cache/answer-cache.ts';
import type { CacheEntry } from '../cache/cache-store.ts';
import { negotiateEncoding } from './accept-encoding.ts';
import { authorizationOf } from './authorization.ts';
import { SMALL_BODY_BYTES } from './bodies-in-flight.ts';
import { commonHeaders } from './common-headers.ts';
import { clientHas } from './conditional.ts';
import { cacheKeyOf, revalidationHeaders } from './graphql-route.ts';
import { takeRequestHandler } from './take-request-handler.ts';
import { SMALL_ANSWER_BYTES } from './unread-answers.ts';

/** Logs and counts a request by its route, because a URL can hold a preview token or a search. */
export type Observe = (request: IncomingMessage, route: string, status: number, ms: number) => void;

const JSON_TYPE = /^application\/json(?:; ?charset=utf-8)?$/i;

/**
 * Answers simple requests from the memory cache exactly as the route would, and forwards all others
 * to Fastify. Skipping Fastify's routing, hooks and promises makes hits about a fifth faster.
 */
export function addCachedResponseHandler(
  server: Server,
  { cache, origins, observe }: { cache: AnswerCache; origins: readonly string[]; observe: Observe },
): void {
  function answer(request: IncomingMessage, response: ServerResponse, body: string): boolean {
    const started = performance.now();
    const key = cacheKeyOf(request, body);
    if (key === null || !cache.answerSync(key, (entry) => send(request, response, entry)))
      return false;
    observe(request, '/graphql', response.statusCode, performance.now() - started);
    return true;
  }

  /** Declines a body that is large, or that the route has yet to compress. */
  function send(request: IncomingMessage, response: ServerResponse, entry: CacheEntry): boolean {
    const isGet = request.method === 'GET';
    const headers = commonHeaders(request, origins);
    if (isGet) Object.assign(headers, revalidationHeaders(entry, headers.vary));
    headers['content-type'] = entry.contentType;
    const encoding = negotiateEncoding(request, headers, entry.body.length);
    if (isGet && clientHas(request, entry.etag)) {
      response.writeHead(304, headers).end();
      return true;
    }
    const body = encoding ? entry.compressed?.[encoding] : entry.body;
    if (!body || body.length > SMALL_ANSWER_BYTES) return false;
    if (encoding) headers['content-encoding'] = encoding;
    headers['content-length'] = String(body.length);
    response.writeHead(200, headers).end(body);
    return true;
  }

  const forward = takeRequestHandler(server);
  server.on('request', (request, response) => {
    // While the server stops, Fastify tells each client to close its connection.
    const length = server.listening ? simpleBodyLength(request) : null;
    if (length === null) return forward(request, response);
    if (length === 0) return answer(request, response, '') || forward(request, response);
    request.once('data', (chunk: Buffer) => {
      if (chunk.length === length && answer(request, response, chunk.toString())) return;
      request.pause().unshift(chunk);
      forward(request, response);
    });
  });
}

/** Null unless this is an anonymous GET of `/graphql`, or a small POST of JSON to it. */
function simpleBodyLength({ method, url, headers }: IncomingMessage): number | null {
  if (authorizationOf({ headers }) || headers['transfer-encoding']) return null;
  const length = Number(headers['content-length'] ?? 0);
  if (method === 'GET') return length === 0 && url?.startsWith('/graphql?') ? 0 : null;
  const isJson = method === 'POST' && JSON_TYPE.test(headers['content-type'] ?? '');
  return isJson && url === '/graphql' && length > 0 && length <= SMALL_BODY_BYTES ? length : null;
}
