import type { ExecutionResult, GraphQLError } from 'graphql';

const STATUSES: Readonly<Record<string, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  SERVICE_UNAVAILABLE: 503,
};

/** The status for a request that failed as a whole. Undefined if the request was only invalid. */
export function statusOf(errors: readonly GraphQLError[]): number | undefined {
  return STATUSES[String(errors[0]?.extensions.code)];
}

export function retryAfterOf(errors: readonly GraphQLError[]): { 'retry-after'?: string } {
  const seconds = Math.max(0, ...errors.map((error) => Number(error.extensions.retryAfter ?? 0)));
  return seconds > 0 ? { 'retry-after': String(seconds) } : {};
}

/**
 * An answer with any data is a 200. A bad token, a rate limit and an outage have their own
 * statuses. For an invalid query, GraphQL over HTTP requires 400 with its own media type, and 200
 * with `application/json`, whose older clients ignore the body of any other status.
 */
export function statusOfResult({ data, errors }: ExecutionResult, contentType: string): number {
  if (!errors) return 200;
  const status = statusOf(errors);
  if (data === undefined) return status ?? (contentType.startsWith('application/json') ? 200 : 400);
  const isEmpty = Object.values(data ?? {}).every((value) => value === null);
  return isEmpty && (status === 429 || status === 503) ? status : 200;
}
