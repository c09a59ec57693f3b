import { NO_ID } from '../../domain/entity.ts';
import { fromGlobalId, toGlobalId } from '../../domain/global-id.ts';
import { ANY_WRITE } from '../../platform/cache/cache-tags.ts';
import { connectionResolvers, edgeResolvers } from '../../platform/graphql/connection.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import { Author } from '../authors/author.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { POST_LISTS } from '../posts/post-cache-tags.ts';
import { Post } from '../posts/post.ts';
import { Tag } from '../tags/tag.ts';

export const addressResolvers = {
  Query: {
    route: (_root, { path }, { loaders }) => loaders.route.load(path),
    redirects: (_root, args, { loaders }) => loaders.redirects(args).load(NO_ID),
  },

  Mutation: {
    setRedirect: mutate(async (rule, { actor, services }) => ({
      redirect: await services.redirects.set(actor, rule),
    })),
    deleteRedirect: mutate(async ({ id }, { actor, services }) => {
      await services.redirects.delete(actor, fromGlobalId('RedirectRule', id));
      return { deletedId: id };
    }),
  },

  Route: {
    __resolveType(route) {
      if (route instanceof Post) return 'Post';
      if (route instanceof Tag) return 'Tag';
      return route instanceof Author ? 'Author' : 'Redirect';
    },
  },

  RedirectRule: { id: (rule) => toGlobalId('RedirectRule', rule.id) },
  RedirectRuleConnection: connectionResolvers,
  RedirectRuleEdge: edgeResolvers,
} satisfies Resolvers;

// Even a draft can hide a rule, and a comment can make a member's page public.
export const addressCacheRules: CacheRules = {
  Query: {
    route: (_root, _args, route) =>
      route instanceof Post || route instanceof Tag ? [POST_LISTS] : [ANY_WRITE],
    redirects: () => [ANY_WRITE],
  },
};
