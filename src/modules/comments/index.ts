export { commentCacheTags as cacheTags } from './comment-cache-tags.ts';
export { createCommentLoaders as createLoaders } from './comment-loaders.ts';
export {
  commentCacheRules as cacheRules,
  commentResolvers as resolvers,
  commentSubscriptionSource as subscriptionSource,
} from './comment-resolvers.ts';
