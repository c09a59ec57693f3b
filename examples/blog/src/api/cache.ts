import { InMemoryCache } from '@apollo/client';
import { relayStylePagination } from '@apollo/client/utilities';

// Each list names the arguments that make it another list. Its pages are then joined as they come.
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
    // These have no id, so two queries that select different fields of one must be told to merge.
    Guest: { merge: true },
    Image: { merge: true },
  },
});
