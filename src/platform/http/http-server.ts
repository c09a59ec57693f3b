import type { IncomingMessage } from 'node:http';
import Fastify, { type FastifyInstance, type FastifyReply } from 'fastify';
import { GraphQLError } from 'graphql';
import { ExplainedError, RequestError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { AnswerCache } from '../cache/answer-cache.ts';
import { maskErrors } from '../graphql/errors.ts';
import type { Logger } from '../system/logger.ts';
import type { Metrics } from '../system/metrics.ts';
import { codeOf } from '../system/system-error.ts';
import { limitBodiesInFlight, limitUnreadAnswers } from './bytes-in-flight.ts';
import { addCachedFileHandler, type FindCachedFile } from './cached-file-handler.ts';
import { addCachedResponseHandler, type Observe } from './cached-response-handler.ts';
import { addCommonHeaders } from './common-headers.ts';
import { groupRequests } from './group-requests.ts';
import { HttpError } from './http-error.ts';
import { localOrigin } from './local-origin.ts';
import { retryAfterOf, statusOf } from './status.ts';
import type { UnreadAnswers } from './unread-answers.ts';

const MONITORING_ROUTES = new Set(['/healthz', '/readyz', '/metrics']);

/** Creates the server with what all routes share: headers, limits, errors, logs and metrics. */
export function createHttp(parts: {
  origins: readonly string[];
  proxies: readonly string[];
  log: Logger;
  metrics: Metrics;
  cache: AnswerCache | null;
  findFile: FindCachedFile;
  unread: UnreadAnswers;
  /** Called after each answer, except to the requests that monitor the server. */
  onAnswered: (request: IncomingMessage) => void;
}): FastifyInstance {
  const { origins, proxies, log, metrics, cache, findFile, unread, onAnswered } = parts;
  const sendError = (error: unknown, reply: FastifyReply) => {
    const errors = maskErrors([isClientError(error) ? badRequest(error) : error], log);
    const status = isClientError(error) ? error.statusCode : (statusOf(errors) ?? 400);
    if (status >= 500) metrics.countError(String(errors[0]?.extensions.code));
    void reply.status(status).headers(retryAfterOf(errors)).send({ errors });
  };
  const http = Fastify({
    bodyLimit: LIMITS.requestBytes,
    trustProxy: proxies.length > 0 && [...proxies],
    routerOptions: { ignoreTrailingSlash: true },
    requestTimeout: 30_000,
    connectionTimeout: 120_000,
    // The header limit leaves room for a long query in the URL of a GET request.
    http: { maxHeaderSize: 64 * 1024, connectionsCheckingInterval: 5_000 },
    // A request that arrives on an open connection during a stop is answered like any other.
    return503OnClosing: false,
    // Without these, Fastify loads its JSON Schema libraries, which no route uses.
    schemaController: {
      compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas },
    },
    frameworkErrors: (error, _request, reply) => sendError(error, reply),
  });
  http.setErrorHandler((error, _request, reply) => sendError(error, reply));
  http.setNotFoundHandler((_request, reply) =>
    sendError(new HttpError(404, 'Nothing is here. The API is at /graphql.'), reply),
  );
  addCommonHeaders(http, origins);
  limitBodiesInFlight(http);
  limitUnreadAnswers(http, unread);
  const observe: Observe = (request, route, status, ms) => {
    const { method } = request;
    if (!MONITORING_ROUTES.has(route)) onAnswered(request);
    metrics.observeRequest(route, status, ms / 1000);
    log.debug({ method, route, status, ms }, 'Request');
  };
  if (cache?.canAnswerSync) addCachedResponseHandler(http.server, { cache, origins, observe });
  addCachedFileHandler(http.server, { findFile, origins, observe });
  groupRequests(http.server);
  http.addHook('onResponse', (request, reply, done) => {
    observe(request.raw, request.routeOptions.url ?? 'other', reply.statusCode, reply.elapsedTime);
    done();
  });
  return http;
}

function noSchemas(): never {
  throw new Error('Routes cannot have a JSON Schema.');
}

/** Fastify's own errors for a bad request have the same shape as an `HttpError`. */
function isClientError(error: unknown): error is HttpError {
  if (error instanceof RequestError) return false;
  const status = typeof error === 'object' && error && 'statusCode' in error && error.statusCode;
  return typeof status === 'number' && status >= 400 && status < 500;
}

const MESSAGES: Readonly<Record<number, string>> = {
  413: `The request body is over the limit of ${LIMITS.requestBytes / 2 ** 20} MB.`,
  415: 'Send the request as Content-Type: application/json.',
};

function badRequest(error: Pick<HttpError, 'statusCode' | 'message'>): GraphQLError {
  const message = error instanceof HttpError ? undefined : MESSAGES[error.statusCode];
  return new GraphQLError(message ?? error.message, { extensions: { code: 'BAD_REQUEST' } });
}

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use, so stop what holds it or choose another with --port or PORT',
  EACCES: 'this user may not use that port, so choose another with --port or PORT',
  EADDRNOTAVAIL: 'HOST is not an address of this machine',
  ENOTFOUND: 'HOST is not a name that can be found',
  EAI_AGAIN: 'HOST is not a name that can be found',
};

/** Returns the server's `localOrigin`. */
export async function listen(http: FastifyInstance, host: string, port: number): Promise<string> {
  try {
    await http.listen({ host, port });
  } catch (error) {
    const reason = LISTEN_FAILURES[codeOf(error) ?? ''];
    throw reason ? new ExplainedError(`Cannot listen on ${host} port ${port}: ${reason}.`) : error;
  }
  const bound = http.server.address();
  return localOrigin(host, typeof bound === 'string' ? port : (bound?.port ?? port));
}
