import { toGlobalId } from '../../domain/global-id.ts';
import { readSlug } from '../../domain/slug.ts';
import type { Resolvers } from '../generated.ts';

export const tagResolvers: Resolvers = {
  Query: {
    tag(_root, args, { loaders }) {
      const slug = readSlug(args.slug);
      return slug && loaders.tagBySlug.load(slug);
    },
    tags: (_root, args, { loaders }) => loaders.tags(args),
  },

  Tag: {
    id: (tag) => toGlobalId('Tag', tag.id),
    postCount: (tag, _args, { loaders }) => loaders.posts('tag', tag.id, {}).count(),
    posts: (tag, args, { loaders }) => loaders.posts('tag', tag.id, args),
  },
};
