export { createWorkingCopyLoaders as createLoaders } from './working-copy-loaders.ts';
export {
  workingCopyCacheRules as cacheRules,
  workingCopyResolvers as resolvers,
} from './working-copy-resolvers.ts';
