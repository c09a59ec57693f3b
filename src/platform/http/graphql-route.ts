import type { IncomingMessage, OutgoingHttpHeader } from 'node:http';
import { type ApolloServer, HeaderMap } from '@apollo/server';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { LIMITS } from '../../domain/limits.ts';
import type { AnswerCache, Computed } from '../cache/answer-cache.ts';
import type { CacheEntry } from '../cache/cache-store.ts';
import { CacheDependencies } from '../cache/cache-tags.ts';
import type { ApolloContext } from '../graphql/apollo.ts';
import { checkValueCount } from '../graphql/limits/check-value-count.ts';
import type { SecretFields } from '../graphql/secret-fields.ts';
import type { Compressor, Encoding } from '../system/compressor.ts';
import type { InFlight } from '../system/in-flight.ts';
import { authorizationOf } from './authorization.ts';
import type { AddressOf } from './client-address.ts';
import { clientHas, etagOf } from './conditional.ts';
import { HttpError } from './http-error.ts';
import { compressibleBody } from './compressible-body.ts';
import { retryAfterOf, statusOfResult } from './status.ts';

interface Answer {
  readonly body: Buffer | string;
  readonly contentType: string;
  /** Set on a successful answer to a query. */
  readonly etag?: string;
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly isPrivate?: boolean;
  readonly compressed?: CacheEntry['compressed'];
  /** False only if the answer is known to hold no secret, as every cached one is. */
  readonly mayHoldSecret: boolean;
}

const MAX_CACHED_REQUEST_BYTES = 64 * 1024;

/** Serves `/graphql` over HTTP, from the cache if possible and otherwise with Apollo Server. */
export function addGraphqlRoute(
  http: FastifyInstance,
  parts: {
    apollo: ApolloServer<ApolloContext>;
    cache: AnswerCache | null;
    addressOf: AddressOf;
    compressor: Compressor;
    secretFields: SecretFields;
    inFlight: InFlight;
  },
): void {
  const { apollo, cache, addressOf, compressor, secretFields, inFlight } = parts;

  // The body stays text until it is needed: a cached answer is found without parsing it.
  http.removeAllContentTypeParsers();
  http.addContentTypeParser('application/json', { parseAs: 'string' }, (_request, text, done) =>
    done(null, text),
  );

  /** An error can quote a variable, such as a password, and Sandbox's page has a nonce. */
  function mayHoldSecretIn({ document, result }: ApolloContext['outcome']): boolean {
    if (!result || result.errors || !document || 'errors' in document) return true;
    return secretFields.areSelectedBy(document);
  }

  async function compute(
    request: FastifyRequest,
    dependencies?: CacheDependencies,
    onQueued?: () => void,
  ): Promise<Computed<Answer>> {
    const { accept } = request.headers;
    const authorization = authorizationOf(request);
    const isGet = ['GET', 'HEAD'].includes(request.method);
    // Dependencies are collected even with the cache off, to tell a CDN if this is a preview.
    if (isGet && !authorization) dependencies ??= new CacheDependencies();
    const hasLeft = () => request.socket.destroyed;
    const caller = { authorization, address: () => addressOf(request.raw), hasLeft, onQueued };
    const outcome: ApolloContext['outcome'] = {};
    const response = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: {
        method: isGet ? 'GET' : request.method,
        headers: new HeaderMap(accept ? [['accept', accept]] : []),
        search: /\?.*/.exec(request.url)?.[0] ?? '',
        body: parseBody(request.body),
      },
      context: () => Promise.resolve({ caller, dependencies, outcome }),
    });
    if (response.body.kind !== 'complete') throw new Error('Apollo Server sent a chunked answer.');
    const contentType = response.headers.get('content-type') ?? 'application/json';
    const text = response.body.string;
    const mayHoldSecret = mayHoldSecretIn(outcome);

    if (outcome.isRepeatable && response.status === undefined) {
      if (!dependencies && !isGet) return { answer: { body: text, contentType, mayHoldSecret } };
      const body = Buffer.from(text);
      const shareable = { body, contentType, etag: etagOf(body) };
      const isPrivate = mayHoldSecret || (dependencies?.isPrivate ?? true);
      const answer = { ...shareable, isPrivate, mayHoldSecret };
      return isPrivate ? { answer } : { answer, shareable };
    }
    const status = response.status ?? statusOfResult(outcome.result ?? {}, contentType);
    const headers = {
      ...Object.fromEntries(response.headers),
      ...retryAfterOf(outcome.result?.errors ?? []),
      ...(status === 401 && { 'www-authenticate': 'Bearer' }),
    };
    return { answer: { body: text, contentType, status, headers, mayHoldSecret } };
  }

  function findOrCompute(
    request: FastifyRequest,
    key: string | null,
  ): Promise<Answer | CacheEntry> {
    return cache && key !== null
      ? cache.answer(key, addressOf(request.raw), (...args) => compute(request, ...args))
      : compute(request).then(({ answer }) => answer);
  }

  function compress(key: string | null, answer: Answer, encoding: Encoding) {
    const { etag, isPrivate } = answer;
    const body = typeof answer.body === 'string' ? Buffer.from(answer.body) : answer.body;
    return cache && key !== null && etag && !isPrivate
      ? cache.compress(key, { ...answer, body, etag }, encoding)
      : compressor.compress(body, encoding);
  }

  http.route({
    url: '/graphql',
    method: ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'],
    async handler(request, reply) {
      // The idle timeout must not close a connection whose query is waiting for its turn.
      reply.raw.on('timeout', () => reply.raw.headersSent && reply.raw.destroy());
      const key = cacheKeyOf(request.raw, typeof request.body === 'string' ? request.body : '');
      const found = await inFlight.track(findOrCompute(request, key));
      const answer: Answer = 'cacheTags' in found ? { ...found, mayHoldSecret: false } : found;

      if (answer.headers) void reply.headers(answer.headers);
      void reply.status(answer.status ?? 200).header('content-type', answer.contentType);
      const isPost = request.method === 'POST';
      if (!isPost) void reply.headers(revalidationHeaders(answer, reply.getHeader('vary')));
      const { body } = answer;
      const etag = isPost ? undefined : answer.etag;
      if (answer.mayHoldSecret)
        return etag && clientHas(request, etag) ? reply.status(304).send() : body;
      return compressibleBody(reply, { body, etag }, (encoding) => compress(key, answer, encoding));
    },
  });
}

/** Returns every part of a request that affects its answer, or null if it may not be cached. */
export function cacheKeyOf({ method, url, headers }: IncomingMessage, body: string): string | null {
  if (authorizationOf({ headers }) || body.length > MAX_CACHED_REQUEST_BYTES) return null;
  return `${method} ${url}\n${headers.accept}\n${body}`;
}

/** The caching headers for the answer to a GET. `vary` is the current value of that header. */
export function revalidationHeaders(
  { etag, isPrivate }: Pick<Answer, 'etag' | 'isPrivate'>,
  vary: OutgoingHttpHeader | undefined,
): Record<string, string> {
  const varies = vary ? `Accept, Authorization, ${String(vary)}` : 'Accept, Authorization';
  if (!etag) return { vary: varies, 'cache-control': 'no-store' };
  // "no-cache" lets a browser or CDN store the answer, but makes it revalidate before each use.
  const cacheControl = isPrivate ? 'private, no-cache' : 'public, no-cache';
  return { vary: varies, etag, 'cache-control': cacheControl };
}

function parseBody(body: unknown): unknown {
  if (typeof body !== 'string') return undefined;
  let json: unknown;
  try {
    // Some Windows tools put a byte-order mark in front.
    json = JSON.parse(body.startsWith('\uFEFF') ? body.slice(1) : body);
  } catch {
    throw new HttpError(400, 'The request body is not valid JSON.');
  }
  // A value takes at least two characters, so a shorter body cannot have too many.
  if (body.length > 2 * LIMITS.requestValues) checkValueCount(json);
  return json;
}
