import { defineLoader } from '../../platform/graphql/loaders.ts';
import type { SiteService } from './site-service.ts';

export function createSiteLoaders(service: SiteService) {
  return {
    /** Load it with `NO_ID`, or use `withSite`. */
    site: defineLoader({
      sameForEveryone: true,
      read: async (ids: readonly number[]) => {
        const site = await service.get();
        return ids.map(() => site);
      },
    }),
  };
}
