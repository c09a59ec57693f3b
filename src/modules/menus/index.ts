export { createMenuLoaders as createLoaders } from './menu-loaders.ts';
export { menuCacheRules as cacheRules, menuResolvers as resolvers } from './menu-resolvers.ts';
