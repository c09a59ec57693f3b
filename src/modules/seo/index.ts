export { seoCacheRules as cacheRules, seoResolvers as resolvers } from './seo-resolvers.ts';
