import { defineLoader, inOrderOf } from '../../platform/graphql/loaders.ts';
import { postVisibility } from '../posts/post-policy.ts';
import type { PostRepository } from '../posts/post-repository.ts';

export function createWorkingCopyLoaders(posts: PostRepository) {
  return {
    workingCopy: defineLoader({
      read: async (ids: readonly number[], actor) =>
        inOrderOf('originalId', ids, await posts.workingCopiesOf(postVisibility(actor), ids)),
    }),
  };
}
