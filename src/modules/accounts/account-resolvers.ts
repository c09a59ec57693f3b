import { fromGlobalId, fromOptionalId } from '../../domain/global-id.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import { actAsSessionOwner } from '../auth/session-owner.ts';
import type { Resolvers } from '../context.ts';

export const accountResolvers = {
  Mutation: {
    deleteAuthor: mutate(async ({ id, transferPostsTo }, { actor, services }) => {
      const newOwnerId = fromOptionalId('Author', transferPostsTo) ?? null;
      await services.accounts.delete(actor, fromGlobalId('Author', id), newOwnerId);
      return { deletedId: id };
    }),
    createFirstAdmin: mutate(async ({ input }, context) =>
      actAsSessionOwner(
        context,
        await context.services.setup.createFirstAdmin(context.actor, input),
      ),
    ),
    createPasswordLink: mutate(({ authorId, send }, { actor, services }) =>
      services.passwordLinks.create(actor, fromGlobalId('Author', authorId), { send }),
    ),
    requestPasswordReset: mutate(async ({ email }, { actor, caller, services }) => {
      await services.passwordLinks.requestReset(actor, caller.address(), email);
      return {};
    }),
    setPassword: mutate(async ({ input }, context) => {
      const { actor, services } = context;
      return actAsSessionOwner(context, await services.passwordLinks.setPassword(actor, input));
    }),
  },
} satisfies Resolvers;
