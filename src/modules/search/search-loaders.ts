import { parseSearchQuery, type SearchQuery } from '../../content/search/search-query.ts';
import { snippetHtml } from '../../content/search/snippet.ts';
import { stemmerFor } from '../../content/search/stemmer.ts';
import { deferredList } from '../../domain/paging.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, withInput } from '../../platform/graphql/loaders.ts';
import type { Post } from '../posts/post.ts';
import type { SiteService } from '../site/site-service.ts';
import { parseSearchFilter, type SearchFilterInput } from './search-filter.ts';
import type { SearchRepository } from './search-repository.ts';

interface SearchArgs {
  readonly query: string;
  readonly filter?: SearchFilterInput | null;
}

type SnippetKey = Pick<Post, 'id' | 'customLanguage'>;

/** Each post is indexed by the stems of its own language, so the query is stemmed in all of them. */
function parseIn(languages: readonly string[], text: string): SearchQuery {
  return parseSearchQuery(text, ...new Set(languages.map(stemmerFor)));
}

export function createSearchLoaders(search: SearchRepository, sites: SiteService) {
  return {
    search: defineConnection(({ query, filter: input }: SearchArgs) => {
      const filter = parseSearchFilter(input);
      const define = async () => {
        const { language } = (await sites.get()).settings;
        const languages =
          filter.language === null
            ? [language, ...(await search.customLanguages())]
            : [filter.language];
        return search.list(parseIn(languages, query), filter, language);
      };
      return { sameForEveryone: true, sortKey: 'score', list: () => deferredList(define) };
    }),
    snippet: withInput((text: string) =>
      defineLoader({
        sameForEveryone: true,
        read: async (posts: readonly SnippetKey[]) => {
          const site = await sites.get();
          const languages = posts.map((post) => site.languageOf(post));
          const postIds = posts.map(({ id }) => id);
          const query = parseIn(languages, text);
          const passages = await search.bestPassages(query, postIds);
          return posts.map((post) =>
            snippetHtml(passages.get(post.id) ?? '', query, stemmerFor(site.languageOf(post))),
          );
        },
      }),
    ),
  };
}
