import { fromGlobalId } from '../../domain/global-id.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { managesPost } from '../posts/post-policy.ts';

export const workingCopyResolvers = {
  Mutation: {
    createWorkingCopy: mutate(async ({ postId }, { actor, services }) => ({
      post: await services.workingCopies.create(actor, fromGlobalId('Post', postId)),
    })),
  },

  Post: {
    workingCopy: (post, _args, { actor, loaders }) =>
      managesPost(actor, post) ? loaders.workingCopy.load(post.id) : null,
    original: ({ originalId }, _args, { loaders }) =>
      originalId === null ? null : loaders.post.load(originalId),
  },
} satisfies Resolvers;

// Only anonymous answers are cached, and in those both fields are null.
export const workingCopyCacheRules: CacheRules = {
  Post: { workingCopy: noMoreTags, original: noMoreTags },
};
