import { fromGlobalId, fromOptionalId } from '../../domain/global-id.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { Resolvers } from '../context.ts';

export const accountResolvers = {
  Mutation: {
    deleteAuthor: mutate(async ({ id, transferPostsTo }, { actor, services }) => {
      const newOwnerId = fromOptionalId('Author', transferPostsTo) ?? null;
      await services.accounts.delete(actor, fromGlobalId('Author', id), newOwnerId);
      return { deletedId: id };
    }),
  },
} satisfies Resolvers;
