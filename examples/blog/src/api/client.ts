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

// The server refuses a bad token even for what is public. A read is tried again without it. A write
// is not, since it would then be made by someone else.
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
    // Nothing is replayed, so read again what may have been missed.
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
