import { badUserInput } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { POST_LISTS } from '../posts/post-cache-tags.ts';

export const relatedResolvers = {
  Post: {
    related(post, { first }, { loaders }) {
      if (first < 0 || first > LIMITS.relatedPosts) {
        throw badUserInput(`"first" must be from 0 to the limit of ${LIMITS.relatedPosts}.`);
      }
      return loaders
        .related(first)
        .load(post.id)
        .then(({ nodes }) => nodes);
    },
  },
} satisfies Resolvers;

export const relatedCacheRules: CacheRules = { Post: { related: () => [POST_LISTS] } };
