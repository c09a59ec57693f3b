export { accountResolvers as resolvers } from './account-resolvers.ts';
