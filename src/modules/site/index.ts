export { createSiteLoaders as createLoaders } from './site-loaders.ts';
export { siteCacheRules as cacheRules, siteResolvers as resolvers } from './site-resolvers.ts';
export { rememberAddresses } from './site-tasks.ts';
