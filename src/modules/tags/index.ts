export { createTagLoaders as createLoaders } from './tag-loaders.ts';
export { tagCacheRules as cacheRules, tagResolvers as resolvers } from './tag-resolvers.ts';
