import { InMemoryCache } from '@apollo/client';
import { relayStylePagination } from '@apollo/client/utilities';

// Each list names the arguments that identify it. Pages with the same arguments are joined.
export const cache = new InMemoryCache({
  possibleTypes: {
    Commenter: ['Author', 'Guest'],
    Node: ['Author', 'Comment', 'Post', 'Tag'],
  },
  typePolicies: {
    Query: {
      fields: {
        posts: relayStylePagination(['filter', 'orderBy']),
        comments: relayStylePagination(['filter', 'orderBy']),
        search: relayStylePagination(['query']),
        authors: relayStylePagination(['filter']),
        tags: relayStylePagination(),
      },
    },
    Post: { fields: { thread: relayStylePagination() } },
    // These types have no id. Without `merge`, one query's fields would overwrite another's.
    Guest: { merge: true },
    Image: { merge: true },
  },
});
