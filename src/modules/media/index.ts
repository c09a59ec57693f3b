export { createMediaLoaders as createLoaders } from './media-loaders.ts';
export { mediaCacheRules as cacheRules, mediaResolvers as resolvers } from './media-resolvers.ts';
export { addMediaRoutes } from './media-routes.ts';
export { lookAfterS3 } from './media-tasks.ts';
