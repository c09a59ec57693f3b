import { fromGlobalId, fromOptionalId, toGlobalId } from '../../domain/global-id.ts';
import { readSlug } from '../../domain/slug.ts';
import { exactlyOne } from '../../platform/graphql/exactly-one.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { Resolvers } from '../generated.ts';
import { canSeeApiTokens, isSelfOrAdmin } from './author-policy.ts';
import { rankingOf } from './author.ts';

const authorId = (id: string) => fromGlobalId('Author', id);

export const authorResolvers: Resolvers = {
  Query: {
    viewer: (_root, _args, { actor, loaders }) =>
      actor.id === null ? null : loaders.author.load(actor.id),
    author(_root, args, { loaders }) {
      const { name, value } = exactlyOne(args, ['id', 'slug']);
      if (name === 'id') return loaders.visibleAuthor.load(authorId(value));
      const slug = readSlug(value);
      return slug && loaders.authorBySlug.load(slug);
    },
    authors: (_root, args, { loaders }) => loaders.authors(args),
  },

  Mutation: {
    createAuthor: mutate(async ({ input }, { actor, services }) => ({
      author: await services.authors.create(actor, input),
    })),
    updateAuthor: mutate(async ({ id, input }, context) => {
      const { actor, services } = context;
      const author = await services.authors.update(actor, authorId(id), input);
      // An admin may have changed their own role, and the payload must go by the new one.
      if (author.id === actor.id) context.actAs({ ...actor, role: author.role });
      return { author };
    }),
    deleteAuthor: mutate(async ({ id, transferPostsTo }, { actor, services }) => {
      const heirId = fromOptionalId('Author', transferPostsTo) ?? null;
      await services.authors.delete(actor, authorId(id), heirId);
      return { deletedId: id };
    }),
  },

  Author: {
    id: (author) => toGlobalId('Author', author.id),
    email: (author, _args, { actor }) => (isSelfOrAdmin(actor, author.id) ? author.email : null),
    role: (author, _args, { actor }) => (isSelfOrAdmin(actor, author.id) ? author.role : null),
    postCount: (author, _args, { loaders }) => loaders.posts('author', author.id, {}).count(),
    ranking: async (author, _args, { loaders }) =>
      rankingOf(await loaders.posts('author', author.id, {}).count()),
    posts: (author, args, { loaders }) => loaders.posts('author', author.id, args),
    comments: (author, args, { loaders }) => loaders.comments('ofAuthor', author.id, args),
    apiTokens: (author, _args, { actor, loaders }) =>
      canSeeApiTokens(actor, author.id) ? loaders.apiTokens.load(author.id) : null,
  },
};
