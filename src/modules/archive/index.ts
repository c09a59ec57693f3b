export { createArchiveLoaders as createLoaders } from './archive-loaders.ts';
export {
  archiveCacheRules as cacheRules,
  archiveResolvers as resolvers,
} from './archive-resolvers.ts';
