import { randomUUID } from 'node:crypto';
import { GraphQLError, Kind } from 'graphql';
import { RequestError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { truncate } from '../../domain/text.ts';
import type { Logger } from '../system/logger.ts';

// graphql-js quotes a bad value in full, and a value can be megabytes.
const MAX_MESSAGE_LENGTH = 1_000;

/** Gives errors that graphql-js made the code that Apollo Server would. */
export function withCode(code: string, errors: readonly GraphQLError[]): GraphQLError[] {
  return errors.map((error) => copyError(error, error.message, { code }));
}

/**
 * Returns the errors that a client may see: a `RequestError`, or a graphql-js error about the
 * request. Any other error is logged, and the client gets only an id to quote.
 */
export function maskErrors(errors: readonly unknown[], log: Logger): GraphQLError[] {
  let requestId: string | undefined;
  const logged = new Set<unknown>();
  return errors.slice(0, LIMITS.errors).map((error) => {
    const located = error instanceof GraphQLError ? error : new GraphQLError('');
    const cause = error instanceof GraphQLError ? (error.originalError ?? error) : error;
    if (cause instanceof GraphQLError && !isAboutResult(located)) {
      return copyError(located, located.message, {
        code: cause.extensions.code ?? 'BAD_USER_INPUT',
      });
    }
    const isNew = !logged.has(cause);
    logged.add(cause);
    if (cause instanceof RequestError) {
      if (isNew && cause.cause) log.warn({ err: cause.cause }, cause.message);
      return copyError(located, cause.message, {
        code: cause.code,
        retryAfter: cause.details.retryAfterSeconds,
      });
    }
    requestId ??= randomUUID();
    if (isNew) log.error({ requestId, err: cause, path: located.path }, 'Unexpected error');
    return copyError(located, 'Internal server error.', {
      code: 'INTERNAL_SERVER_ERROR',
      requestId,
    });
  });
}

/**
 * graphql-js also rejects what a resolver returned, such as a value that an enum lacks. Such an
 * error points at the field, while an error about the request points at an argument or has no path.
 */
function isAboutResult({ path, nodes }: GraphQLError): boolean {
  return path !== undefined && nodes?.[0]?.kind === Kind.FIELD;
}

function copyError(
  { source, positions, path }: GraphQLError,
  message: string,
  extensions: Record<string, unknown>,
): GraphQLError {
  const text = truncate(message, MAX_MESSAGE_LENGTH);
  return new GraphQLError(text, { source, positions, path, extensions });
}

/** A row that another one points to was deleted or hidden between two statements. */
export class MissingRowError extends RequestError {
  constructor() {
    super('SERVICE_UNAVAILABLE', 'This changed while it was being read. Try again.');
  }
}

/** Ends a query whose answer no one can receive. */
export class ConnectionClosedError extends RequestError {
  constructor() {
    super('SERVICE_UNAVAILABLE', 'The connection has closed.');
  }
}

/** Whether the error means that the database or the server is unavailable. */
export function isOutage(error: unknown): error is RequestError {
  const isUnavailable = error instanceof RequestError && error.code === 'SERVICE_UNAVAILABLE';
  return isUnavailable && !(error instanceof MissingRowError);
}

export function isTooComplex(error: unknown): error is RequestError {
  return error instanceof RequestError && error.code === 'QUERY_TOO_COMPLEX';
}

/** Checks the row that was loaded for a relation that cannot be null. */
export function requireRow<T>(value: T | null): T {
  if (value === null) throw new MissingRowError();
  return value;
}
