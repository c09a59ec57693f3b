import type { UserErrorCode } from '../generated/graphql.ts';

export interface UserError {
  readonly code: UserErrorCode;
  readonly field?: readonly string[] | null;
  readonly message: string;
}

/** A mutation's `userErrors`. Nothing was written. */
export class UserErrors extends Error {
  constructor(readonly errors: readonly UserError[]) {
    super(errors.map(({ message }) => message).join(' '));
  }
}

/** For a check that a form makes itself. The message is shown at the field of this name. */
export function fieldError(name: string, message: string): UserErrors {
  return new UserErrors([{ code: 'INVALID', field: [name], message }]);
}

/** A top-level error of the API, or `UNREACHABLE` if no answer of the API arrived. */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const unreachable = (): ApiError =>
  new ApiError('UNREACHABLE', 'The server cannot be reached. Check your connection.');

export function hasCode(error: unknown, code: string): boolean {
  if (error instanceof UserErrors) return error.errors.some((it) => it.code === code);
  return error instanceof ApiError && error.code === code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : 'Something went wrong.';
}

/** The argument that an error is about, without `input`: `title` or `customSeo.title`. */
export function fieldOf({ field }: UserError): string {
  return (field ?? []).filter((part, index) => index > 0 || part !== 'input').join('.');
}
