import { authorize } from '../../domain/actor.ts';
import { checkArgumentLength } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { findBySlugs, type Slug } from '../../domain/slug.ts';
import { countCharacters } from '../../domain/text.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, inOrderOf } from '../../platform/graphql/loaders.ts';
import type { PostTagRepository } from './post-tag-repository.ts';
import type { TagFilter, TagListRepository, TagOrder } from './tag-list-repository.ts';
import { canListEmptyTags, tagVisibility } from './tag-policy.ts';
import type { TagRepository } from './tag-repository.ts';

interface Repositories {
  readonly tags: TagRepository;
  readonly tagLists: TagListRepository;
  readonly postTags: PostTagRepository;
}

export function createTagLoaders({ tags, tagLists, postTags }: Repositories) {
  return {
    tag: defineLoader({
      read: async (ids: readonly number[], actor) =>
        inOrderOf('id', ids, await tags.visibleByIds(tagVisibility(actor), ids)),
    }),
    tagBySlug: defineLoader({
      sameForEveryone: true,
      read: (slugs: readonly Slug[]) => findBySlugs(slugs, (all) => tags.publicBySlugs(all)),
    }),
    tagChildren: defineLoader({
      read: async (ids: readonly number[], actor) => {
        const children = await tags.visibleChildren(tagVisibility(actor), ids);
        return ids.map((id) => children.filter(({ parentId }) => parentId === id));
      },
    }),
    /** Checks no visibility. For a post that the viewer can see. */
    tagsOfPost: defineLoader({
      sameForEveryone: true,
      read: (postIds: readonly number[]) => postTags.ofPosts(postIds),
    }),
    tags: defineConnection(
      ({ filter, orderBy }: { filter?: TagFilter | null; orderBy: TagOrder }) => ({
        sameForEveryone: !filter?.includeEmpty,
        sortKey: orderBy === 'NAME' ? 'name' : 'postCount',
        list(actor) {
          if (filter?.includeEmpty)
            authorize(actor, canListEmptyTags(actor), 'list tags that have no published post');
          checkArgumentLength(
            'nameContains',
            countCharacters(filter?.nameContains ?? ''),
            LIMITS.tag,
          );
          return tagLists.list(tagVisibility(actor), filter ?? {}, orderBy);
        },
      }),
    ),
  };
}
