export { nodeCacheRules as cacheRules, nodeResolvers as resolvers } from './node-resolvers.ts';
