export { authorCacheTags as cacheTags } from './author-cache-tags.ts';
export { createAuthorLoaders as createLoaders } from './author-loaders.ts';
export {
  authorCacheRules as cacheRules,
  authorResolvers as resolvers,
} from './author-resolvers.ts';
