import { QueryClient } from '@tanstack/react-query';
import type { TypedDocumentString } from '../generated/graphql.ts';
import { SERVER_URL } from './addresses.ts';
import { ApiError, unreachable, type UserError, UserErrors } from './errors.ts';
import { expireSession, session } from './session.ts';

const TIMEOUT_MS = 30_000;

export interface GraphqlResponse<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly { message: string; extensions?: { code?: string } }[];
}

/** A mutation calls its one field `result`, and selects `userErrors { ...UserError }` in it. */
type Mutation<Payload, Variables> = TypedDocumentString<{ result?: Payload | null }, Variables>;

interface HasUserErrors {
  readonly userErrors: readonly UserError[];
}

export const queryClient = new QueryClient({
  // A server on this machine can be reached while the browser says that it is offline.
  defaultOptions: { queries: { networkMode: 'always', retry: false, refetchOnReconnect: true } },
});

/** Runs an operation as the person who is signed in, unless `anonymous`. Throws an `ApiError`. */
export async function request<Data, Variables>(
  operation: TypedDocumentString<Data, Variables>,
  variables: NoInfer<Variables>,
  { anonymous = false } = {},
): Promise<Data> {
  const token = anonymous ? undefined : session.get()?.token;
  const answer = await fetch(`${SERVER_URL}/graphql`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify({ query: operation.toString(), variables }),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
    .then((response): Promise<GraphqlResponse<Data>> => response.json())
    .catch((): GraphqlResponse<Data> => ({}));
  if (answer.errors || !answer.data) throw errorOf(answer, token);
  return answer.data;
}

/** The error of an answer that failed. If the token was refused, the session expires. */
export function errorOf({ errors }: GraphqlResponse<unknown>, token: string | undefined): ApiError {
  const [error] = errors ?? [];
  if (!error) return unreachable();
  const code = error.extensions?.code ?? 'UNKNOWN';
  if (code !== 'UNAUTHENTICATED') return new ApiError(code, error.message);
  expireSession(token);
  return new ApiError(code, 'Your session has ended. Sign in, and try again.');
}

/** Runs a mutation, and returns its payload. Throws `UserErrors` or an `ApiError`. */
export async function send<Payload extends HasUserErrors, Variables>(
  mutation: Mutation<Payload, Variables>,
  variables: NoInfer<Variables>,
  options?: { anonymous: boolean },
): Promise<Payload> {
  const { result } = await request(mutation, variables, options);
  if (!result) throw unreachable();
  if (result.userErrors.length > 0) throw new UserErrors(result.userErrors);
  return result;
}

/** Like `send`, and resolves once the screen has read its data again. */
export async function mutate<Payload extends HasUserErrors, Variables>(
  mutation: Mutation<Payload, Variables>,
  variables: NoInfer<Variables>,
): Promise<Payload> {
  const payload = await send(mutation, variables);
  await refetch();
  return payload;
}

/** Reads the data of every query on the screen again. */
export function refetch(): Promise<void> {
  return queryClient.invalidateQueries();
}
