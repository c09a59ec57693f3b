export { authorCacheTags as cacheTags } from './author-cache-tags.ts';
export { isAuthorEvent } from './author-events.ts';
export { createAuthorLoaders as createLoaders } from './author-loaders.ts';
export {
  authorCacheRules as cacheRules,
  authorResolvers as resolvers,
} from './author-resolvers.ts';
