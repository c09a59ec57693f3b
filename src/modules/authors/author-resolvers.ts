import { NO_ID } from '../../domain/entity.ts';
import { fromGlobalId, toGlobalId } from '../../domain/global-id.ts';
import { readSlug } from '../../domain/slug.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { connectionResolvers, edgeResolvers } from '../../platform/graphql/connection.ts';
import { exactlyOne } from '../../platform/graphql/exactly-one.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import { ALL_LISTS } from '../comments/comment-cache-tags.ts';
import type { CacheRules, Context, Resolvers } from '../context.ts';
import { POST_LISTS, postListRule } from '../posts/post-cache-tags.ts';
import { withSite } from '../site/with-site.ts';
import { AUTHOR_LISTS, isAlwaysVisible } from './author-cache-tags.ts';
import { isSelf, isSelfOrAdmin } from './author-policy.ts';
import { type Author, rankingOf } from './author.ts';

const authorId = (id: string) => fromGlobalId('Author', id);

const countPosts = (author: Author, { loaders }: Context) =>
  loaders.postsOfAuthor({ orderBy: 'NEWEST' }).load(author.id).count();

export const authorResolvers = {
  Query: {
    viewer: (_root, _args, { actor, loaders }) =>
      actor.id === null ? null : loaders.author.load(actor.id),
    author(_root, args, { loaders }) {
      const { name, value } = exactlyOne(args, ['id', 'slug']);
      if (name === 'id') return loaders.visibleAuthor.load(authorId(value));
      const slug = readSlug(value);
      return slug && loaders.authorBySlug.load(slug);
    },
    authors: (_root, args, { loaders }) => loaders.authors(args).load(NO_ID),
  },

  Mutation: {
    createAuthor: mutate(async ({ input }, { actor, services }) => ({
      author: await services.authors.create(actor, input),
    })),
    updateAuthor: mutate(async ({ id, input }, context) => {
      const { actor, services } = context;
      const author = await services.authors.update(actor, authorId(id), input);
      // An admin may have changed their own role, so resolve the payload with the new role.
      if (author.id === actor.id) context.actAs({ ...actor, role: author.role });
      return { author };
    }),
  },

  Author: {
    id: (author) => toGlobalId('Author', author.id),
    url: (author, _args, context) => withSite(context, (site) => site.authorUrlOf(author.slug)),
    email: (author, _args, { actor }) => (isSelfOrAdmin(actor, author.id) ? author.email : null),
    role: (author, _args, { actor }) => (isSelfOrAdmin(actor, author.id) ? author.role : null),
    hasPassword: (author, _args, context) =>
      isSelfOrAdmin(context.actor, author.id) ? context.loaders.hasPassword.load(author.id) : null,
    notifyOfReplies: (author, _args, { actor }) =>
      isSelf(actor, author.id) ? author.notifyOfReplies : null,
    notifyOfComments: (author, _args, { actor }) =>
      isSelf(actor, author.id) ? author.notifyOfComments : null,
    postCount: (author, _args, context) => countPosts(author, context),
    ranking: async (author, _args, context) => rankingOf(await countPosts(author, context)),
    posts: (author, args, { loaders }) => loaders.postsOfAuthor(args).load(author.id),
  },

  AuthorConnection: connectionResolvers,
  AuthorEdge: edgeResolvers,
} satisfies Resolvers;

export const authorCacheRules: CacheRules = {
  Query: {
    viewer: noMoreTags,
    author: (_root, _args, author) => (isAlwaysVisible(author) ? [] : ALL_LISTS),
    authors: () => [POST_LISTS, AUTHOR_LISTS],
  },
  Author: {
    url: noMoreTags,
    postCount: () => [POST_LISTS],
    ranking: () => [POST_LISTS],
    posts: postListRule,
  },
};
