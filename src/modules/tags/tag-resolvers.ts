import { NO_ID } from '../../domain/entity.ts';
import { fromGlobalId, fromOptionalId, toGlobalId } from '../../domain/global-id.ts';
import { readSlug } from '../../domain/slug.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { connectionResolvers, edgeResolvers } from '../../platform/graphql/connection.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Context, Resolvers } from '../context.ts';
import { POST_LISTS } from '../posts/post-cache-tags.ts';
import { withSite } from '../site/with-site.ts';
import type { Tag } from './tag.ts';

const tagId = (id: string) => fromGlobalId('Tag', id);

const withRowIds = <Input extends { parentId?: string | null }>(input: Input) => ({
  ...input,
  parentId: fromOptionalId('Tag', input.parentId),
});

const postsOf = (tag: Tag, { loaders }: Context) =>
  tag.isCategory ? loaders.postsOfCategory : loaders.postsOfTag;

export const tagResolvers = {
  Query: {
    tag(_root, args, { loaders }) {
      const slug = readSlug(args.slug);
      return slug && loaders.tagBySlug.load(slug);
    },
    tags: (_root, args, { loaders }) => loaders.tags(args).load(NO_ID),
  },

  Mutation: {
    createTag: mutate(async ({ input }, { actor, services }) => ({
      tag: await services.tags.create(actor, withRowIds(input)),
    })),
    updateTag: mutate(async ({ id, input }, { actor, services }) => ({
      tag: await services.tags.update(actor, tagId(id), withRowIds(input)),
    })),
    mergeTags: mutate(async ({ ids, into }, { actor, services }) => {
      const { tag, deletedIds } = await services.tags.merge(actor, ids.map(tagId), tagId(into));
      return { tag, deletedIds: deletedIds.map((id) => toGlobalId('Tag', id)) };
    }),
    deleteTag: mutate(async ({ id }, { actor, services }) => {
      await services.tags.delete(actor, tagId(id));
      return { deletedId: id };
    }),
  },

  Post: {
    tags(post, { taxonomy }, { loaders }) {
      const tags = loaders.tagsOfPost.load(post.id);
      return taxonomy ? tags.then((all) => all.filter((tag) => tag.taxonomy === taxonomy)) : tags;
    },
  },

  Tag: {
    id: (tag) => toGlobalId('Tag', tag.id),
    url: (tag, _args, context) => withSite(context, (site) => site.tagUrlOf(tag)),
    parent: ({ parentId }, _args, { loaders }) =>
      parentId === null ? null : loaders.tag.load(parentId),
    children: (tag, _args, { loaders }) => (tag.isCategory ? loaders.tagChildren.load(tag.id) : []),
    postCount: (tag, _args, context) =>
      postsOf(tag, context)({ orderBy: 'NEWEST' }).load(tag.id).count(),
    posts: (tag, args, context) => postsOf(tag, context)(args).load(tag.id),
  },

  TagConnection: connectionResolvers,
  TagEdge: edgeResolvers,
} satisfies Resolvers;

// A tag is visible only while it has a public post. A change of a tag invalidates every answer.
const ofPosts = (): string[] => [POST_LISTS];

export const tagCacheRules: CacheRules = {
  Query: { tag: ofPosts, tags: ofPosts },
  Post: { tags: noMoreTags },
  Tag: { url: noMoreTags, parent: ofPosts, children: ofPosts, postCount: ofPosts, posts: ofPosts },
};
