import { defineLoader } from '../../platform/graphql/loaders.ts';
import type { SiteService } from '../site/site-service.ts';
import type { ArchiveRepository } from './archive-repository.ts';
import { toMonths } from './archive.ts';

export function createArchiveLoaders(archive: ArchiveRepository, site: SiteService) {
  return {
    /** Load it with `NO_ID`. */
    archive: defineLoader({
      sameForEveryone: true,
      read: async (ids: readonly number[]) => {
        const [counts, { zone }] = await Promise.all([archive.counts(), site.get()]);
        const months = toMonths(counts, zone);
        return ids.map(() => months);
      },
    }),
  };
}
