import { fromGlobalId } from '../../domain/global-id.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { Resolvers } from '../context.ts';

const postId = (id: string) => fromGlobalId('Post', id);

export const trashResolvers = {
  Mutation: {
    trashPost: mutate(async ({ id }, { actor, services }) => ({
      post: await services.trash.trash(actor, postId(id)),
    })),
    untrashPost: mutate(async ({ id }, { actor, services }) => ({
      post: await services.trash.untrash(actor, postId(id)),
    })),
    deletePost: mutate(async ({ id }, { actor, services }) => {
      await services.trash.delete(actor, postId(id));
      return { deletedId: id };
    }),
  },
} satisfies Resolvers;
