import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Resolvers } from '../context.ts';

export const guestResolvers = {
  Mutation: {
    eraseGuest: mutate(async ({ email }, { actor, services }) => ({
      deletedCount: await services.guests.erase(actor, email),
    })),
  },

  Guest: {
    avatar(guest, _args, { services }) {
      const url = services.guests.avatarUrlOf(guest);
      return url === null ? null : { url, alt: null };
    },
  },
} satisfies Resolvers;

export const guestCacheRules: CacheRules = { Guest: { avatar: noMoreTags } };
