import { NO_ID } from '../../domain/entity.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { POST_LISTS } from '../posts/post-cache-tags.ts';

export const archiveResolvers = {
  Query: { archive: (_root, _args, { loaders }) => loaders.archive.load(NO_ID) },
} satisfies Resolvers;

export const archiveCacheRules: CacheRules = { Query: { archive: () => [POST_LISTS] } };
