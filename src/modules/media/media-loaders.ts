import { authorize } from '../../domain/actor.ts';
import { parseFilterText } from '../../domain/filter-text.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, inOrderOf } from '../../platform/graphql/loaders.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { MediaLinkService } from './media-link-service.ts';
import { canUseLibrary } from './media-policy.ts';
import type { MediaFilter, MediaRepository } from './media-repository.ts';
import type { MediaUseRepository } from './media-use-repository.ts';

interface Repositories {
  readonly media: MediaRepository;
  readonly mediaUses: MediaUseRepository;
}

export function createMediaLoaders({ media, mediaUses }: Repositories, links: MediaLinkService) {
  return {
    media: defineLoader({
      read: async (ids: readonly number[], actor) =>
        inOrderOf('id', ids, canUseLibrary(actor) ? await media.byIds(ids) : []),
    }),
    /** Gives `MediaLinks` that know the uploads in a text. Whoever has an address may see its picture. */
    mediaLinks: defineLoader({
      sameForEveryone: true,
      read: async (texts: readonly string[]) => {
        const found = await links.linksIn(texts);
        return texts.map(() => found);
      },
    }),
    library: defineConnection(({ filter }: { filter?: MediaFilter | null }) => ({
      sortKey: 'created',
      list(actor) {
        authorize(actor, canUseLibrary(actor), 'list uploads');
        return media.list({ ...filter, text: parseFilterText(filter?.text) });
      },
    })),
    postsOfMedia: defineConnection(() => ({
      sortKey: 'published',
      list: (actor) => mediaUses.posts(postVisibility(actor)),
    })),
  };
}
