type UserErrorCode =
  | 'INVALID'
  | 'TOO_LONG'
  | 'TAKEN'
  | 'NOT_FOUND'
  | 'CONFLICT'
  | 'COMMENTS_CLOSED'
  | 'WRONG_CREDENTIALS';

/** One thing that a person can correct in a form. */
export interface UserError {
  readonly code: UserErrorCode;
  /** The path to the argument at fault, such as `['input', 'title']`. */
  readonly field: readonly string[] | null;
  readonly message: string;
}

/** An error whose message is one sentence written for a person, and safe to show to them. */
export class ExplainedError extends Error {}

/** Wrong input, with all of its problems. The API returns them as `userErrors`. */
export class InputError extends ExplainedError {
  constructor(readonly problems: readonly UserError[]) {
    super(problems.map((problem) => problem.message).join(' '));
  }

  static of(code: UserErrorCode, field: readonly string[] | null, message: string): InputError {
    return new InputError([{ code, field, message }]);
  }

  /** For use in a parser. `parseFields` adds the path of the field. */
  static invalid(message: string): InputError {
    return InputError.of('INVALID', [], message);
  }

  static notFound(thing: string, field: readonly string[] = []): InputError {
    return InputError.of('NOT_FOUND', field, `There is no ${thing}.`);
  }
}

/** Returns what a look-up found, or throws `InputError.notFound` if it found nothing. */
export function requireFound<T>(value: T | null | undefined, thing: string, field?: string[]): T {
  if (value === null || value === undefined) throw InputError.notFound(thing, field);
  return value;
}

/** Like `requireFound`, for one of the entities that a batch read returned. */
export function requireById<T extends { readonly id: number }>(
  entities: readonly T[],
  id: number,
  thing: string,
): T {
  return requireFound(
    entities.find((entity) => entity.id === id),
    thing,
  );
}

export const REQUEST_ERROR_CODES = [
  'UNAUTHENTICATED',
  'FORBIDDEN',
  'BAD_USER_INPUT',
  'RATE_LIMITED',
  'QUERY_TOO_COMPLEX',
  'SERVICE_UNAVAILABLE',
] as const;
type RequestErrorCode = (typeof REQUEST_ERROR_CODES)[number];

/** A request that will not be carried out. The API returns it as a top-level error. */
export class RequestError extends ExplainedError {
  constructor(
    readonly code: RequestErrorCode,
    message: string,
    readonly details: { readonly retryAfterSeconds?: number; readonly cause?: unknown } = {},
  ) {
    super(message, { cause: details.cause });
  }
}

export function badUserInput(message: string): RequestError {
  return new RequestError('BAD_USER_INPUT', message);
}

/** Throws BAD_USER_INPUT if the length of a query's argument, a text or a list, is over `max`. */
export function checkArgumentLength(name: string, length: number, max: number): void {
  if (length > max) throw badUserInput(`"${name}" is over the limit of ${max}.`);
}

/** The error for a query that exceeds a limit. The message names the limit. */
export function tooComplex(what: string, limit: number, unit: string): RequestError {
  const message = `${what} is over the limit of ${limit.toLocaleString('en')} ${unit}.`;
  return new RequestError('QUERY_TOO_COMPLEX', message);
}

export function overloaded(): RequestError {
  const message = 'The server is too busy. Try again shortly.';
  return new RequestError('SERVICE_UNAVAILABLE', message, { retryAfterSeconds: 1 });
}

export function lostTooManyRaces(cause?: unknown): RequestError {
  const message = 'Other writes kept changing the same things. Try again.';
  return new RequestError('SERVICE_UNAVAILABLE', message, { cause, retryAfterSeconds: 1 });
}
