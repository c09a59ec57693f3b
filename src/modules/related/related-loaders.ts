import { EMPTY_PAGE, type Page } from '../../domain/paging.ts';
import { defineLoader, withInput } from '../../platform/graphql/loaders.ts';
import type { Post } from '../posts/post.ts';
import type { SiteService } from '../site/site-service.ts';
import type { RelatedRepository } from './related-repository.ts';

export function createRelatedLoaders(related: RelatedRepository, site: SiteService) {
  return {
    /** Checks no visibility of its key, which must be the id of a post that the viewer can see. */
    related: withInput((first: number) =>
      defineLoader({
        sameForEveryone: true,
        read: async (ids: readonly number[]) => {
          const lists = await related.of({
            ids,
            first,
            siteLanguage: (await site.get()).settings.language,
          });
          // As pages, the rows count towards the limit on an answer.
          return lists.map((nodes): Page<Post> => ({ ...EMPTY_PAGE, nodes }));
        },
        charge: (budget, read) => (ids) => budget.readPages(ids.length * first, () => read(ids)),
      }),
    ),
  };
}
