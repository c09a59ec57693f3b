import postgres from 'postgres';
import { ExplainedError, RequestError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';

/** An error from PostgreSQL. Unlike the driver's error, it contains no value from a row. */
export class DatabaseError extends Error {
  override readonly name = 'DatabaseError';

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(`${message} (${code})`);
  }

  /** A concurrent write caused a duplicate key, missing parent or deadlock, so a retry may work. */
  get lostRace(): boolean {
    return ['23505', '23503', '23001', '40001', '40P01'].includes(this.code);
  }
}

// These SQLSTATEs mean: connection failure, authorization, no such database, read-only (a primary
// after failover), idle too long, out of resources, shutting down, and system error.
const UNAVAILABLE_STATES = /^(08|28|3D|25006|25P03|53|57|58)/;
const UNAVAILABLE_CODES =
  /^(E[A-Z_]+|(CONNECT(ION)?|PROTOCOL)_\w+|UNABLE_TO_\w+|\w+_TIMEOUT|\w*(SSL|TLS|CERT|SASL|AUTH|BINDING)\w*)$/;

/** Turns a driver's or a socket's error into one that is safe to log. Others pass unchanged. */
export function translateError(error: unknown): unknown {
  if (!(error instanceof Error) || !('code' in error) || error instanceof DatabaseError) {
    return error;
  }
  const code = String(error.code);
  if (!(error instanceof postgres.PostgresError)) {
    if (!UNAVAILABLE_CODES.test(code)) return error;
    return unavailable(new DatabaseError(code, error.message || 'the connection failed'));
  }
  // Data exceptions and tsquery syntax errors quote the value.
  const quotesValue = code.startsWith('22') || code === '42601';
  const safe = new DatabaseError(code, quotesValue ? `refused in ${error.routine}` : error.message);
  return UNAVAILABLE_STATES.test(code) ? unavailable(safe) : safe;
}

/** Finds the `DatabaseError` in an error that `translateError` returned, if there is one. */
export function databaseErrorOf(error: unknown): DatabaseError | null {
  const cause = error instanceof ExplainedError ? error.cause : error;
  return cause instanceof DatabaseError ? cause : null;
}

function unavailable(cause: DatabaseError): RequestError {
  const message = ['57014', 'QUERY_TIMEOUT'].includes(cause.code)
    ? `The database did not answer within the limit of ${LIMITS.statementSeconds} seconds.`
    : 'The database is not available. Try again shortly.';
  return new RequestError('SERVICE_UNAVAILABLE', message, { cause, retryAfterSeconds: 1 });
}
