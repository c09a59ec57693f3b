import { LIMITS } from '../../domain/limits.ts';
import { checkRowCount } from '../../domain/paging.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { POST_LISTS } from '../posts/post-cache-tags.ts';

export const relatedResolvers = {
  Post: {
    related(post, { first }, { loaders }) {
      checkRowCount('first', first, LIMITS.relatedPosts);
      return loaders
        .related(first)
        .load(post.id)
        .then(({ nodes }) => nodes);
    },
  },
} satisfies Resolvers;

export const relatedCacheRules: CacheRules = { Post: { related: () => [POST_LISTS] } };
