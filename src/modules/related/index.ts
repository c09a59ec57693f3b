export { createRelatedLoaders as createLoaders } from './related-loaders.ts';
export {
  relatedCacheRules as cacheRules,
  relatedResolvers as resolvers,
} from './related-resolvers.ts';
