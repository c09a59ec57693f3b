import { parseSearchQuery, type SearchQuery } from '../../content/search-query.ts';
import {
  type Connection,
  connectionResolvers,
  type Edge,
  edgeResolvers,
} from '../../platform/graphql/connection.ts';
import type { Resolvers } from '../generated.ts';
import type { Post } from '../posts/post.ts';

export interface SearchResults extends Connection<Post> {
  readonly query: SearchQuery;
}

export interface SearchHit extends Edge<Post> {
  readonly query: SearchQuery;
}

export const searchResolvers: Resolvers = {
  Query: {
    search(_root, args, { loaders }) {
      const query = parseSearchQuery(args.query);
      return { ...loaders.search(query, args), query };
    },
  },

  SearchConnection: {
    ...connectionResolvers,
    edges: async (results) =>
      (await connectionResolvers.edges(results)).map((edge) => ({ ...edge, query: results.query })),
  },

  SearchEdge: {
    ...edgeResolvers,
    snippetHtml: ({ node, query }, _args, { loaders }) => loaders.snippet(query).load(node.id),
  },
};
