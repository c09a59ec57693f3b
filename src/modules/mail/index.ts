export { MailQueue } from './mail-queue.ts';
export { mailCacheRules as cacheRules, mailResolvers as resolvers } from './mail-resolvers.ts';
export { addMailRoutes } from './mail-routes.ts';
export { askAccountsToConfirm } from './mail-tasks.ts';
