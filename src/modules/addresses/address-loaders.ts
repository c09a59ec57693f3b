import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader } from '../../platform/graphql/loaders.ts';
import type { AddressService } from './address-service.ts';
import type { RuleFilter } from './redirect-rule.ts';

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
    redirects: defineConnection(({ filter }: { filter?: RuleFilter | null }) => ({
      sortKey: 'id',
      list: (actor) => service.ruleList(actor, filter),
    })),
  };
}
