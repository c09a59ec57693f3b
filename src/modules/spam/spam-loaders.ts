import { defineLoader } from '../../platform/graphql/loaders.ts';
import type { BlockListService } from './block-list-service.ts';

export function createSpamLoaders(blockList: BlockListService) {
  return {
    /** Load it with `NO_ID`. */
    blockList: defineLoader({
      read: async (ids: readonly number[], actor) => {
        const entries = await blockList.entriesFor(actor);
        return ids.map(() => entries);
      },
    }),
  };
}
