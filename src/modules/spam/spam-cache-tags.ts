import type { CacheTags } from '../../platform/cache/cache-tags.ts';
import { BLOCK_LIST_UPDATED, isExamplesChanged } from './spam-events.ts';

/**
 * The public sees nothing of the block list or the filter, so their events leave the cache alone.
 */
export const spamCacheTags: CacheTags = {
  of: () => [],
  changedBy: (event) =>
    isExamplesChanged(event) || event.type === BLOCK_LIST_UPDATED.type ? [] : null,
};
