import { CombinedGraphQLErrors, type ErrorLike } from '@apollo/client';

/** The server's code, such as `RATE_LIMITED`. Apollo Client reads it from a 429 as well. */
export function codeOf(error: unknown): unknown {
  return CombinedGraphQLErrors.is(error) ? error.errors[0]?.extensions?.code : undefined;
}

/** A message for the reader. The server's messages can be shown, and say how long a limit lasts. */
export function messageOf(error: ErrorLike): string {
  return CombinedGraphQLErrors.is(error) ? error.message : 'The server cannot be reached.';
}

/** For the promise of a mutation, whose error `useMutation` also returns for display. */
export function ignoreRejection(): undefined {}
