export { siteCacheRules as cacheRules, siteResolvers as resolvers } from './site-resolvers.ts';
