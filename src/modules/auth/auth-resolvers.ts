import { fromGlobalId, toGlobalId } from '../../domain/global-id.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import { isSelf } from '../authors/author-policy.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { actAsSessionOwner } from './session-owner.ts';

export const authResolvers = {
  Mutation: {
    signUp: mutate(async ({ input }, context) => {
      const { actor, caller, services } = context;
      return actAsSessionOwner(context, await services.auth.signUp(actor, caller.address(), input));
    }),
    signIn: mutate(async ({ input }, context) => {
      const { actor, caller, services } = context;
      return actAsSessionOwner(context, await services.auth.signIn(actor, caller.address(), input));
    }),
    changePassword: mutate(async ({ input }, context) => {
      const { actor, caller, services } = context;
      return actAsSessionOwner(
        context,
        await services.auth.changePassword(actor, caller.address(), input),
      );
    }),
    signOut: mutate(async (_args, { actor, services }) => {
      await services.auth.signOut(actor);
      return {};
    }),
    createApiToken: mutate(({ input }, { actor, services }) =>
      services.auth.createApiToken(actor, input),
    ),
    revokeApiToken: mutate(async ({ id }, { actor, services }) => {
      await services.auth.revokeApiToken(actor, fromGlobalId('ApiToken', id));
      return { deletedId: id };
    }),
  },

  Author: {
    apiTokens: (author, _args, { actor, loaders }) =>
      isSelf(actor, author.id) ? loaders.apiTokens.load(author.id) : null,
  },

  ApiToken: {
    id: (token) => toGlobalId('ApiToken', token.id),
  },
} satisfies Resolvers;

export const authCacheRules: CacheRules = { Author: { apiTokens: noMoreTags } };
