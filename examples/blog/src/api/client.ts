import { ApolloClient, ApolloLink, HttpLink } from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { ErrorLink } from '@apollo/client/link/error';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { createClient } from 'graphql-ws';
import { cache } from './cache.ts';
import { ENDPOINT } from './endpoint.ts';
import { codeOf } from './errors.ts';
import { currentToken, endSession, sessionExpired } from './session.ts';

const sendToken = new SetContextLink(() => {
  const token = currentToken();
  return { headers: token ? { authorization: `Bearer ${token}` } : {} };
});

// The server refuses a bad token even for public data, so a query is retried without the token.
// A mutation is not retried, because it would run as a guest instead of the signed-in user.
const dropExpiredToken = new ErrorLink(({ error, operation, forward }) => {
  if (codeOf(error) !== 'UNAUTHENTICATED') return;
  if (currentToken()) {
    endSession();
    sessionExpired(true);
  }
  if (operation.operationType === 'query') return forward(operation);
});

// Subscriptions are public, so the socket carries no token.
const socket = createClient({
  url: ENDPOINT.replace(/^http/, 'ws'),
  lazyCloseTimeout: 10_000,
  shouldRetry: () => true,
  retryAttempts: Infinity,
  retryWait: (attempts) =>
    new Promise((resolve) => setTimeout(resolve, Math.min(2 ** attempts, 30) * 1000)),
  on: {
    // The server does not replay missed events, so refetch after reconnecting.
    connected: (_socket, _payload, wasRetry) => {
      if (wasRetry) void client.refetchObservableQueries();
    },
  },
});

export const client: ApolloClient = new ApolloClient({
  cache,
  link: ApolloLink.split(
    ({ operationType }) => operationType === 'subscription',
    new GraphQLWsLink(socket),
    ApolloLink.from([dropExpiredToken, sendToken, new HttpLink({ uri: ENDPOINT })]),
  ),
});
