import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import type { CacheRules, Resolvers } from '../context.ts';

export const mailResolvers = {
  Site: { sendsMail: (_site, _args, { services }) => services.outbox.isEnabled },
} satisfies Resolvers;

export const mailCacheRules: CacheRules = { Site: { sendsMail: noMoreTags } };
