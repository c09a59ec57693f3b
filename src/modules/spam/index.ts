export { spamCacheTags as cacheTags } from './spam-cache-tags.ts';
export { createSpamLoaders as createLoaders } from './spam-loaders.ts';
export { spamResolvers as resolvers } from './spam-resolvers.ts';
export { spamTasks } from './spam-tasks.ts';
