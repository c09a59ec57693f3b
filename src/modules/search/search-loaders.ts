import type { SearchQuery } from '../../content/search/search-query.ts';
import { snippetHtml } from '../../content/search/snippet.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, withInput } from '../../platform/graphql/loaders.ts';
import type { SearchRepository } from './search-repository.ts';

export function createSearchLoaders(search: SearchRepository) {
  return {
    search: defineConnection(({ query }: { query: SearchQuery }) => ({
      sameForEveryone: true,
      sortKey: 'score',
      list: () => search.list(query),
    })),
    snippet: withInput((query: SearchQuery) =>
      defineLoader({
        sameForEveryone: true,
        read: async (postIds: readonly number[]) => {
          const passages = await search.bestPassages(query, postIds);
          return postIds.map((id) => snippetHtml(passages.get(id) ?? '', query));
        },
      }),
    ),
  };
}
