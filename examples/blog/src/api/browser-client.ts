import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { createClient } from 'graphql-ws';

const reconnectListeners = new Set<() => void>();
let client: ApolloClient | undefined;

/**
 * The client for comments and for the search box. It goes straight to Inkgraph and not through this
 * theme's server, so the rate limits count each visitor's own address. On the server it sends nothing.
 */
export function browserClient(apiUrl: string): ApolloClient {
  return (client ??= new ApolloClient({
    cache: new InMemoryCache({
      possibleTypes: { Commenter: ['Author', 'Guest'] },
      // These types have no id. Without `merge`, one answer's fields would overwrite another's.
      typePolicies: { Guest: { merge: true }, Image: { merge: true } },
    }),
    link: import.meta.env.SSR
      ? ApolloLink.empty()
      : ApolloLink.split(
          ({ operationType }) => operationType === 'subscription',
          socketLink(apiUrl),
          new HttpLink({ uri: apiUrl }),
        ),
  }));
}

/** Inkgraph does not replay the events that a lost socket missed. Returns a function that stops listening. */
export function onReconnect(listener: () => void): () => void {
  reconnectListeners.add(listener);
  return () => reconnectListeners.delete(listener);
}

function socketLink(apiUrl: string): ApolloLink {
  const socket = createClient({
    url: apiUrl.replace(/^http/, 'ws'),
    lazyCloseTimeout: 10_000,
    shouldRetry: () => true,
    retryAttempts: Infinity,
    retryWait: (attempts) =>
      new Promise((resolve) => setTimeout(resolve, Math.min(2 ** attempts, 30) * 1000)),
    on: {
      connected(_socket, _payload, wasRetry) {
        if (wasRetry) for (const listener of reconnectListeners) listener();
      },
    },
  });
  return new GraphQLWsLink(socket);
}
