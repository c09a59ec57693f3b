import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import type { CacheRules, Resolvers } from '../context.ts';

export const renderingResolvers = {
  Site: { inlineMath: (_site, _args, { services }) => services.renderSettings.inlineMath },
} satisfies Resolvers;

export const renderingCacheRules: CacheRules = { Site: { inlineMath: noMoreTags } };
