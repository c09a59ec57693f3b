export { createAddressLoaders as createLoaders } from './address-loaders.ts';
export {
  addressCacheRules as cacheRules,
  addressResolvers as resolvers,
} from './address-resolvers.ts';
