export { createAuthLoaders as createLoaders } from './auth-loaders.ts';
export { authCacheRules as cacheRules, authResolvers as resolvers } from './auth-resolvers.ts';
