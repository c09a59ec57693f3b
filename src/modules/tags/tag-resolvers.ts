import { NO_ID } from '../../domain/entity.ts';
import { toGlobalId } from '../../domain/global-id.ts';
import { readSlug } from '../../domain/slug.ts';
import { connectionResolvers, edgeResolvers } from '../../platform/graphql/connection.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { POST_LISTS } from '../posts/post-cache-tags.ts';

export const tagResolvers = {
  Query: {
    tag(_root, args, { loaders }) {
      const slug = readSlug(args.slug);
      return slug && loaders.tagBySlug.load(slug);
    },
    tags: (_root, args, { loaders }) => loaders.tags(args).load(NO_ID),
  },

  Tag: {
    id: (tag) => toGlobalId('Tag', tag.id),
    postCount: (tag, _args, { loaders }) =>
      loaders.postsOfTag({ orderBy: 'NEWEST' }).load(tag.id).count(),
    posts: (tag, args, { loaders }) => loaders.postsOfTag(args).load(tag.id),
  },

  TagConnection: connectionResolvers,
  TagEdge: edgeResolvers,
} satisfies Resolvers;

// A tag is visible only while it has a public post.
export const tagCacheRules: CacheRules = {
  Query: { tag: () => [POST_LISTS], tags: () => [POST_LISTS] },
  Tag: { postCount: () => [POST_LISTS], posts: () => [POST_LISTS] },
};
