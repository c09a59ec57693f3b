import {
  ApolloClient,
  HttpLink,
  InMemoryCache,
  type OperationVariables,
  type TypedDocumentNode,
} from '@apollo/client';
import { data } from 'react-router';
import { codeOf } from '../api/errors.ts';
import { GRAPHQL_URL } from './settings.ts';

const TIMEOUT_MS = 15_000;

// All visitors share this client, so it keeps nothing. Inkgraph has its own cache of answers.
const client = new ApolloClient({
  link: new HttpLink({ uri: GRAPHQL_URL }),
  cache: new InMemoryCache(),
  queryDeduplication: false,
});

/** Runs a page's query on behalf of a visitor. On failure it throws the status to answer with. */
export async function query<Result, Variables extends OperationVariables>(
  request: Request,
  document: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Result> {
  try {
    const result = await client.query<Result>({
      query: document,
      variables,
      fetchPolicy: 'no-cache',
      context: {
        headers: visitorHeaders(request),
        fetchOptions: { signal: AbortSignal.timeout(TIMEOUT_MS) },
      },
    });
    if (!result.data) throw new Error('The answer has no data.');
    return result.data;
  } catch (error) {
    // A value from the page's address, such as a cursor, was not valid.
    if (codeOf(error) === 'BAD_USER_INPUT') throw data(null, { status: 404 });
    throw unavailable(error);
  }
}

/**
 * Tells Inkgraph the visitor's address, so that one visitor's slow queries do not delay the others'.
 * Inkgraph believes it if its `TRUST_PROXY` lists this server.
 */
export function visitorHeaders({ headers }: Request): Record<string, string> {
  const address = headers.get('x-forwarded-for');
  return address ? { 'x-forwarded-for': address } : {};
}

/** Logs why Inkgraph gave no answer, and returns the response that tells crawlers to come back. */
export function unavailable(error: unknown): Response {
  const reason = error instanceof Error ? `${error.message} ${error.cause ?? ''}` : String(error);
  console.error(`No answer from ${GRAPHQL_URL}: ${reason}`);
  return new Response(null, { status: 503 });
}
