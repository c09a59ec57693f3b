import { MAX_QUERY_LENGTH } from '../../content/search/search-query.ts';
import { NO_ID } from '../../domain/entity.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import {
  type Connection,
  connectionResolvers,
  type Edge,
  edgeResolvers,
} from '../../platform/graphql/connection.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { postListRule } from '../posts/post-cache-tags.ts';
import type { Post } from '../posts/post.ts';

export interface SearchResults extends Connection<Post> {
  readonly query: string;
}

export interface SearchHit extends Edge<Post> {
  readonly query: string;
}

export const searchResolvers = {
  Query: {
    search(_root, args, { loaders }) {
      // The query is cut here, because it becomes part of the loaders' keys.
      const query = args.query.slice(0, MAX_QUERY_LENGTH);
      return { ...loaders.search({ ...args, query }).load(NO_ID), query };
    },
  },

  SearchConnection: {
    ...connectionResolvers,
    edges: async (results) =>
      (await connectionResolvers.edges(results)).map((edge) => ({ ...edge, query: results.query })),
  },

  SearchEdge: {
    ...edgeResolvers,
    snippetHtml: ({ node: { id, customLanguage }, query }, _args, { loaders }) =>
      loaders.snippet(query).load({ id, customLanguage }),
  },
} satisfies Resolvers;

export const searchCacheRules: CacheRules = {
  Query: { search: postListRule },
  SearchEdge: { snippetHtml: noMoreTags },
};
