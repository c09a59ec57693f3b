export { rerenderInBackground } from './rerender-jobs.ts';
export {
  renderingCacheRules as cacheRules,
  renderingResolvers as resolvers,
} from './rendering-resolvers.ts';
