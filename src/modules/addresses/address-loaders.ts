import { defineConnection } from '../../platform/graphql/connection.ts';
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
    redirects: defineConnection(() => ({
      sortKey: 'id',
      list: (actor) => service.ruleList(actor),
    })),
  };
}
