import type { FastifyReply } from 'fastify';
import { GraphQLError } from 'graphql';
import { RequestError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { maskErrors } from '../graphql/errors.ts';
import type { Logger } from '../system/logger.ts';
import type { Metrics } from '../system/metrics.ts';
import { HttpError } from './http-error.ts';
import { retryAfterOf, statusOf } from './status.ts';

/** Returns the function that answers an error of any route, in the form of a GraphQL error. */
export function errorSender(
  log: Logger,
  metrics: Metrics,
): (error: unknown, reply: FastifyReply) => void {
  return (error, reply) => {
    const errors = maskErrors([isClientError(error) ? badRequest(error) : error], log);
    const status = isClientError(error) ? error.statusCode : (statusOf(errors) ?? 400);
    if (status >= 500) metrics.countError(String(errors[0]?.extensions.code));
    void reply.status(status).headers(retryAfterOf(errors)).send({ errors });
  };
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
