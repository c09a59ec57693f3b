import { defineLoader } from '../../platform/graphql/loaders.ts';
import type { AddressService } from './address-service.ts';

export function createAddressLoaders(service: AddressService) {
  return {
    route: defineLoader({
      sameForEveryone: true,
      read: (paths: readonly string[]) => service.routes(paths),
    }),
    postAtPath: defineLoader({
      sameForEveryone: true,
      read: (paths: readonly string[]) => service.postsAt(paths),
    }),
    /** Load it with `NO_ID`. SQL cannot tell where a rule leads, so all are read, once for all pages. */
    redirects: defineLoader({
      read: async (ids: readonly number[], actor) => {
        const rules = await service.visibleRules(actor);
        return ids.map(() => rules);
      },
    }),
  };
}
