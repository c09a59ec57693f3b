import { findBySlugs, type Slug } from '../../domain/slug.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, inOrderOf } from '../../platform/graphql/loaders.ts';
import type { TagRepository } from './tag-repository.ts';

export function createTagLoaders(tags: TagRepository) {
  return {
    tag: defineLoader({
      sameForEveryone: true,
      read: async (ids: readonly number[]) => inOrderOf('id', ids, await tags.publicByIds(ids)),
    }),
    tagBySlug: defineLoader({
      sameForEveryone: true,
      read: (slugs: readonly Slug[]) => findBySlugs(slugs, (all) => tags.publicBySlugs(all)),
    }),
    tagsOfPost: defineLoader({
      sameForEveryone: true,
      read: (postIds: readonly number[]) => tags.ofPosts(postIds),
    }),
    tags: defineConnection(() => ({
      sameForEveryone: true,
      sortKey: 'name',
      list: () => tags.publicList(),
    })),
  };
}
