export { accountResolvers as resolvers } from './account-resolvers.ts';
export { addAccountRoutes } from './account-routes.ts';
