export { createSearchLoaders as createLoaders } from './search-loaders.ts';
export {
  searchCacheRules as cacheRules,
  searchResolvers as resolvers,
} from './search-resolvers.ts';
