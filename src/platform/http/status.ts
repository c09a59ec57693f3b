import type { GraphQLError } from 'graphql';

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
