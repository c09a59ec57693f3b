import { findBySlugs, type Slug } from '../../domain/slug.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, defineTextLoader, inOrderOf } from '../../platform/graphql/loaders.ts';
import type { BodyPart, PostBodyRepository } from './post-body-repository.ts';
import { parsePostFilter, type PostListArgs, type PostOwner, sortKeyOf } from './post-filter.ts';
import type { PostListRepository } from './post-list-repository.ts';
import { postVisibility } from './post-policy.ts';
import type { PostRepository, Side, TimelinePosition } from './post-repository.ts';
import type { VersionKey } from './post.ts';
import type { RevisionRepository } from './revision-repository.ts';

export function createPostLoaders(
  posts: PostRepository,
  postLists: PostListRepository,
  revisions: RevisionRepository,
  bodies: PostBodyRepository,
) {
  const postsOf = (owner: PostOwner) =>
    defineConnection(({ orderBy, filter: input }: PostListArgs) => {
      const filter = parsePostFilter(input);
      return {
        sameForEveryone: filter.statuses === null,
        sortKey: sortKeyOf(orderBy),
        list: (actor) => postLists.list(owner, postVisibility(actor), filter, orderBy),
      };
    });
  const neighbour = (side: Side) =>
    defineLoader({
      sameForEveryone: true,
      read: (from: readonly TimelinePosition[]) => posts.neighbours(side, from),
    });
  const body = (part: BodyPart) =>
    defineTextLoader<number>({
      sameForEveryone: true,
      read: (ids, maxBytes) => bodies.texts(part, ids, maxBytes),
    });

  return {
    post: defineLoader({
      read: async (ids: readonly number[], actor) =>
        inOrderOf('id', ids, await posts.visibleByIds(postVisibility(actor), ids)),
    }),
    postBySlug: defineLoader({
      sameForEveryone: true,
      read: (slugs: readonly Slug[]) => findBySlugs(slugs, (all) => posts.publishedBySlugs(all)),
    }),
    olderPost: neighbour('older'),
    newerPost: neighbour('newer'),
    posts: postsOf('blog'),
    postsOfAuthor: postsOf('author'),
    postsOfTag: postsOf('tag'),

    // These loaders check no visibility, because their keys come from posts that the viewer can
    // see.
    postContent: defineTextLoader<VersionKey>({
      sameForEveryone: true,
      read: (keys, maxBytes) => revisions.contents(keys, maxBytes),
    }),
    postHtml: body('html'),
    postHighlightedHtml: body('highlightedHtml'),
    postHeadings: body('headings'),
    revisions: defineConnection(() => ({ sortKey: 'version', list: () => revisions.list() })),
  };
}
