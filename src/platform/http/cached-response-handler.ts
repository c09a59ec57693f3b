import type { IncomingMessage, OutgoingHttpHeaders, Server, ServerResponse } from 'node:http';
import type { AnswerCache } from '../cache/answer-cache.ts';
import { authorizationOf } from './authorization.ts';
import { SMALL_BODY } from './bytes-in-flight.ts';
import { clientHas } from './conditional.ts';
import { cacheKeyOf, revalidationHeaders } from './graphql-route.ts';
import { EXPOSED_HEADERS, type ObserveRequest } from './http-server.ts';
import { SMALL_ANSWER } from './unread-answers.ts';

const JSON_TYPE = /^application\/json(?:; ?charset=utf-8)?$/i;

/**
 * Answers plain requests from the memory cache before Fastify sees them, exactly as the route would.
 * Anything else goes on to Fastify untouched. A hit is so little work that routing, hooks and
 * promises were a sixth of it.
 */
export function addCachedResponseHandler(
  server: Server,
  parts: { cache: AnswerCache; origins: readonly string[]; observe: ObserveRequest },
): void {
  const { cache, origins, observe } = parts;

  function answer(request: IncomingMessage, response: ServerResponse, body: string): boolean {
    const started = performance.now();
    const key = cacheKeyOf(request, body);
    const entry = key === null ? undefined : cache.answerAtOnce(key, SMALL_ANSWER);
    if (!entry) return false;

    const isGet = request.method === 'GET';
    const headers = corsHeaders(request, origins);
    if (isGet) Object.assign(headers, revalidationHeaders(entry, headers.vary));
    headers['content-type'] = entry.contentType;
    if (isGet && clientHas(request, entry.etag)) {
      response.writeHead(304, headers).end();
    } else {
      headers['content-length'] = entry.body.length;
      response.writeHead(200, headers).end(entry.body);
    }
    observe(request, '/graphql', response.statusCode, performance.now() - started);
    return true;
  }

  const fastify = server.listeners('request');
  server.removeAllListeners('request').on('request', (request, response) => {
    const passOn = () => {
      for (const listener of fastify) listener.call(server, request, response);
    };
    // While the server stops, Fastify tells each client to close its connection.
    const length = server.listening ? plainBodyLength(request) : null;
    if (length === null) return passOn();
    if (length === 0) return answer(request, response, '') || passOn();
    request.once('data', (chunk: Buffer) => {
      if (chunk.length === length && answer(request, response, chunk.toString())) return;
      request.pause().unshift(chunk);
      passOn();
    });
  });
}

/** Null unless this is an anonymous GET of `/graphql`, or a small POST of JSON to it. */
function plainBodyLength({ method, url, headers }: IncomingMessage): number | null {
  if (authorizationOf({ headers }) || headers['transfer-encoding']) return null;
  const length = Number(headers['content-length'] ?? 0);
  if (method === 'GET') return length === 0 && url?.startsWith('/graphql?') ? 0 : null;
  const isJson = method === 'POST' && JSON_TYPE.test(headers['content-type'] ?? '');
  return isJson && url === '/graphql' && length > 0 && length <= SMALL_BODY ? length : null;
}

/** What @fastify/cors adds to any answer but a preflight's. */
function corsHeaders(
  { headers: { origin } }: IncomingMessage,
  origins: readonly string[],
): OutgoingHttpHeaders {
  const headers: OutgoingHttpHeaders = { 'access-control-expose-headers': EXPOSED_HEADERS };
  if (origins.includes('*')) {
    headers['access-control-allow-origin'] = '*';
  } else {
    headers.vary = 'Origin';
    if (origin && origins.includes(origin)) {
      headers['access-control-allow-origin'] = origin;
      headers['access-control-allow-credentials'] = 'true';
    }
  }
  return headers;
}
