import { toGlobalId } from '../../domain/global-id.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import type { CacheRules, Resolvers } from '../context.ts';

export const siteResolvers = {
  Query: { site: (_root, _args, { services }) => services.site },
  Site: { id: () => toGlobalId('Site', 1) },
} satisfies Resolvers;

export const siteCacheRules: CacheRules = { Query: { site: noMoreTags } };
