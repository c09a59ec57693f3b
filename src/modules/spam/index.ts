export { createSpamLoaders as createLoaders } from './spam-loaders.ts';
export { spamCacheTags as cacheTags, spamResolvers as resolvers } from './spam-resolvers.ts';
export { spamTasks } from './spam-tasks.ts';
