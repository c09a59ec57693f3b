import { deferredList } from '../../domain/paging.ts';
import { findBySlugs, type Slug } from '../../domain/slug.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import {
  defineLoader,
  defineTextLoader,
  inOrderOf,
  withParser,
} from '../../platform/graphql/loaders.ts';
import type { MediaLinkService } from '../media/media-link-service.ts';
import type { SiteService } from '../site/site-service.ts';
import type { CustomFieldRepository } from './custom-field-repository.ts';
import { toCustomFields } from './custom-fields.ts';
import type { BodyKey, PostBodyRepository } from './post-body-repository.ts';
import {
  isSameForEveryone,
  parsePostFilter,
  type PostListArgs,
  type PostOwner,
  sortKeyOf,
} from './post-filter.ts';
import type { PostListRepository } from './post-list-repository.ts';
import { parsePeriod, withinPeriod } from './post-period.ts';
import { postVisibility } from './post-policy.ts';
import type { NeighbourKey, PostRepository } from './post-repository.ts';
import type { VersionKey } from './post.ts';
import type { RevisionRepository } from './revision-repository.ts';

interface Repositories {
  readonly posts: PostRepository;
  readonly postLists: PostListRepository;
  readonly revisions: RevisionRepository;
  readonly bodies: PostBodyRepository;
  readonly customFields: CustomFieldRepository;
}

export function createPostLoaders(
  { posts, postLists, revisions, bodies, customFields }: Repositories,
  site: SiteService,
  mediaLinks: MediaLinkService,
) {
  /** Stored HTML has the addresses of uploads as they were typed. See `toTexts` for the result. */
  async function readBodies(keys: readonly BodyKey[], maxBytes: number) {
    const texts = await bodies.texts(keys, maxBytes);
    if (!texts) return null;
    const links = await mediaLinks.linksIn(texts);
    let size = 0;
    for (const [index, text] of texts.entries()) {
      if (text === null || keys[index]?.part === 'headings') continue;
      size += (texts[index] = links.html(text)).length;
      if (size > maxBytes) return null;
    }
    return texts;
  }

  const postsOf = (owner: PostOwner) =>
    defineConnection(({ orderBy, filter: input }: PostListArgs) => {
      const filter = parsePostFilter(input);
      const period = parsePeriod(input);
      return {
        sameForEveryone: isSameForEveryone(filter),
        sortKey: sortKeyOf(orderBy),
        list(actor) {
          const visibility = postVisibility(actor);
          if (filter.language === null && period === null) {
            return postLists.list(owner, visibility, filter, orderBy);
          }
          return deferredList(async () => {
            const { settings, zone } = await site.get();
            const narrowed = period ? withinPeriod(filter, period, zone) : filter;
            const siteLanguage = settings.language;
            return postLists.list(owner, visibility, { ...narrowed, siteLanguage }, orderBy);
          });
        },
      };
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
    neighbour: defineLoader({
      sameForEveryone: true,
      read: (from: readonly NeighbourKey[]) => posts.neighbours(from),
    }),
    posts: postsOf('blog'),
    postsOfAuthor: postsOf('author'),
    postsOfTag: postsOf('tag'),
    postsOfCategory: postsOf('category'),

    // The loaders below check no visibility, because their keys come from posts that the viewer can
    // see.
    postContent: defineTextLoader<VersionKey>({
      sameForEveryone: true,
      read: (keys, maxBytes) => revisions.contents(keys, maxBytes),
    }),
    postBody: defineTextLoader<BodyKey>({
      sameForEveryone: true,
      read: readBodies,
    }),
    customFields: withParser(
      defineTextLoader<number>({
        sameForEveryone: true,
        read: (ids, maxBytes) => customFields.texts(ids, maxBytes),
      }),
      toCustomFields,
    ),
    revisions: defineConnection(() => ({ sortKey: 'version', list: () => revisions.list() })),
  };
}
