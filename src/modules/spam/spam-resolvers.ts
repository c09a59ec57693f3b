import { NO_ID } from '../../domain/entity.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { Resolvers } from '../context.ts';

export const spamResolvers = {
  Query: { blockList: (_root, _args, { loaders }) => loaders.blockList.load(NO_ID) },

  Mutation: {
    setBlockList: mutate(async ({ entries }, { actor, services }) => ({
      blockList: await services.blockList.set(actor, entries),
    })),
  },
} satisfies Resolvers;
