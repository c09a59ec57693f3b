import { defineLoader } from '../../platform/graphql/loaders.ts';
import type { SiteService } from '../site/site-service.ts';
import type { ArchiveRepository } from './archive-repository.ts';
import { monthsAround, toArchive } from './archive.ts';

export function createArchiveLoaders(archive: ArchiveRepository, site: SiteService) {
  return {
    /** Load it with `NO_ID`. */
    archive: defineLoader({
      sameForEveryone: true,
      read: async (ids: readonly number[]) => {
        const [inUtc, { zone }] = await Promise.all([archive.monthsInUtc(), site.get()]);
        const starts = monthsAround(inUtc, zone);
        const months = toArchive(starts, await archive.counts(starts), zone);
        return ids.map(() => months);
      },
    }),
  };
}
