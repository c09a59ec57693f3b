export { guestCacheRules as cacheRules, guestResolvers as resolvers } from './guest-resolvers.ts';
