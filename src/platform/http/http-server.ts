import type { IncomingMessage } from 'node:http';
import Fastify, { type FastifyInstance } from 'fastify';
import { LIMITS } from '../../domain/limits.ts';
import type { AnswerCache } from '../cache/answer-cache.ts';
import type { Logger } from '../system/logger.ts';
import type { Metrics } from '../system/metrics.ts';
import { limitBodiesInFlight } from './bodies-in-flight.ts';
import { addCachedFileHandler, type FindCachedFile } from './cached-file-handler.ts';
import { addCachedResponseHandler, type Observe } from './cached-response-handler.ts';
import { addCommonHeaders } from './common-headers.ts';
import { errorSender } from './error-sender.ts';
import { groupRequests } from './group-requests.ts';
import { HttpError } from './http-error.ts';
import { limitUnreadAnswers, type UnreadAnswers } from './unread-answers.ts';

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
  const sendError = errorSender(log, metrics);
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
