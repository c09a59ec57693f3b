import { parseSearchQuery } from '../../content/search/search-query.ts';
import { snippetHtml } from '../../content/search/snippet.ts';
import type { Stemmer } from '../../content/search/stemmer.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, withInput } from '../../platform/graphql/loaders.ts';
import { parseSearchFilter, type SearchFilterInput } from './search-filter.ts';
import type { SearchRepository } from './search-repository.ts';

interface SearchArgs {
  readonly query: string;
  readonly filter?: SearchFilterInput | null;
}

export function createSearchLoaders(search: SearchRepository, stemmer: Stemmer) {
  return {
    search: defineConnection(({ query, filter }: SearchArgs) => ({
      sameForEveryone: true,
      sortKey: 'score',
      list: () => search.list(parseSearchQuery(query, stemmer), parseSearchFilter(filter)),
    })),
    snippet: withInput((text: string) =>
      defineLoader({
        sameForEveryone: true,
        read: async (postIds: readonly number[]) => {
          const query = parseSearchQuery(text, stemmer);
          const passages = await search.bestPassages(query, postIds);
          return postIds.map((id) => snippetHtml(passages.get(id) ?? '', query, stemmer));
        },
      }),
    ),
  };
}
