export { postCacheTags as cacheTags } from './post-cache-tags.ts';
export { createPostLoaders as createLoaders } from './post-loaders.ts';
export {
  postCacheRules as cacheRules,
  postResolvers as resolvers,
  postSubscriptionSource as subscriptionSource,
} from './post-resolvers.ts';
export { publishScheduledPosts } from './post-tasks.ts';
