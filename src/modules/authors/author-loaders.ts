import { findBySlugs, type Slug } from '../../domain/slug.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, inOrderOf } from '../../platform/graphql/loaders.ts';
import { authorVisibility } from './author-policy.ts';
import type { AuthorRepository } from './author-repository.ts';
import type { AuthorFilter, AuthorService } from './author-service.ts';

export function createAuthorLoaders(authors: AuthorRepository, service: AuthorService) {
  return {
    /** Checks no visibility. For the author of a post or comment that the viewer can see. */
    author: defineLoader({
      sameForEveryone: true,
      read: async (ids: readonly number[]) => inOrderOf('id', ids, await authors.byIds(ids)),
    }),
    visibleAuthor: defineLoader({
      read: async (ids: readonly number[], actor) =>
        inOrderOf('id', ids, await authors.visibleByIds(authorVisibility(actor), ids)),
    }),
    hasPassword: defineLoader({
      read: async (ids: readonly number[]) => {
        const withPassword = new Set(await authors.idsWithPassword(ids));
        return ids.map((id) => withPassword.has(id));
      },
    }),
    authorBySlug: defineLoader({
      read: (slugs: readonly Slug[], actor) =>
        findBySlugs(slugs, (all) => authors.visibleBySlugs(authorVisibility(actor), all)),
    }),
    authors: defineConnection(({ filter }: { filter?: AuthorFilter | null }) => ({
      sameForEveryone: !filter?.role && !filter?.text,
      sortKey: 'name',
      list: (actor) => service.list(actor, filter),
    })),
  };
}
