import { NO_ID } from '../../domain/entity.ts';
import type { CacheTags } from '../../platform/cache/cache-tags.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { Resolvers } from '../context.ts';
import { BLOCK_LIST_UPDATED, isExamplesChanged } from './spam-events.ts';

export const spamResolvers = {
  Query: { blockList: (_root, _args, { loaders }) => loaders.blockList.load(NO_ID) },

  Mutation: {
    setBlockList: mutate(async ({ entries }, { actor, services }) => ({
      blockList: await services.blockList.set(actor, entries),
    })),
  },
} satisfies Resolvers;

/** The public sees nothing of the block list or the filter, so their events leave the cache alone. */
export const spamCacheTags: CacheTags = {
  of: () => [],
  changedBy: (event) =>
    isExamplesChanged(event) || event.type === BLOCK_LIST_UPDATED.type ? [] : null,
};
