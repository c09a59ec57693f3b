import type { Heading } from '../../content/source.ts';
import { NO_ID } from '../../domain/entity.ts';
import type { DomainEvent } from '../../domain/event.ts';
import { fromGlobalId, fromOptionalId, toGlobalId } from '../../domain/global-id.ts';
import { readSlug } from '../../domain/slug.ts';
import { noMoreTags, PRIVATE } from '../../platform/cache/cache-tags.ts';
import { connectionResolvers, edgeResolvers } from '../../platform/graphql/connection.ts';
import { requireRow } from '../../platform/graphql/errors.ts';
import { exactlyOne } from '../../platform/graphql/exactly-one.ts';
import type { SubscriptionSource } from '../../platform/graphql/module.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Context, Resolvers } from '../context.ts';
import { POST_LISTS, postListRule } from './post-cache-tags.ts';
import { isPostEvent } from './post-events.ts';
import { canEditPost, managesPost } from './post-policy.ts';
import type { Post } from './post.ts';

const PUBLISHED_POSTS = 'posts';

const parseHeadings: (json: string) => Heading[] = JSON.parse;

const postId = (id: string) => fromGlobalId('Post', id);

function withAuthorId<Input extends { authorId?: string | null }>(input: Input) {
  return { ...input, authorId: fromOptionalId('Author', input.authorId) };
}

export const postResolvers = {
  Query: {
    post(_root, args, { loaders, services }) {
      const { name, value } = exactlyOne(args, ['id', 'slug', 'path', 'previewToken']);
      switch (name) {
        case 'id':
          return loaders.post.load(postId(value));
        case 'slug': {
          const slug = readSlug(value);
          return slug && loaders.postBySlug.load(slug);
        }
        case 'path':
          return services.publishing.findByPath(value);
        case 'previewToken':
          return services.publishing.findByPreviewToken(value).then((post) => {
            // Prime the loader, so that `Comment.post` can resolve this draft during a preview.
            if (post) loaders.post.clear(post.id).prime(post.id, post);
            return post;
          });
      }
    },
    posts: (_root, args, { loaders }) => loaders.posts(args).load(NO_ID),
  },

  Mutation: {
    createPost: mutate(async ({ input }, { actor, services }) => ({
      post: await services.posts.create(actor, withAuthorId(input)),
    })),
    updatePost: mutate(async ({ id, input }, { actor, services }) => ({
      post: await services.posts.update(actor, postId(id), withAuthorId(input)),
    })),
    restorePostRevision: mutate(async ({ id, version, expectedVersion }, { actor, services }) => ({
      post: await services.posts.restoreRevision(actor, postId(id), version, expectedVersion),
    })),
    deletePost: mutate(async ({ id }, { actor, services }) => {
      await services.posts.delete(actor, postId(id));
      return { deletedId: id };
    }),
    publishPost: mutate(async ({ id, ...options }, { actor, services }) => ({
      post: await services.publishing.publish(actor, postId(id), options),
    })),
    unpublishPost: mutate(async ({ id }, { actor, services }) => ({
      post: await services.publishing.unpublish(actor, postId(id)),
    })),
    createPreviewToken: mutate((args, { actor, services }) =>
      services.publishing.createPreviewToken(actor, postId(args.postId)),
    ),
  },

  Subscription: {
    postPublished: {
      subscribe: (_root, _args, { subscriptionEvents }) =>
        subscriptionEvents.listen(PUBLISHED_POSTS),
      resolve(post: Post, _args: unknown, { loaders }: Context) {
        // The post is public, so prime the loader to save each subscriber a read.
        loaders.post.prime(post.id, post);
        return post;
      },
    },
  },

  Post: {
    id: (post) => toGlobalId('Post', post.id),
    url: (post, _args, { services }) => services.site.urlOf(post),
    content: ({ id, version }, _args, { loaders }) =>
      loaders.postContent.load({ postId: id, version }).then(requireRow),
    html: (post, { highlight }, { loaders }) =>
      (highlight ? loaders.postHighlightedHtml : loaders.postHtml).load(post.id).then(requireRow),
    headings: (post, _args, { loaders }) =>
      loaders.postHeadings.load(post.id).then(requireRow).then(parseHeadings),
    author: (post, _args, { loaders }) => loaders.author.load(post.authorId).then(requireRow),
    tags: (post, _args, { loaders }) => loaders.tagsOfPost.load(post.id),
    older: ({ id, date, isInTimeline }, _args, { loaders }) =>
      isInTimeline ? loaders.olderPost.load({ id, date }) : null,
    newer: ({ id, date, isInTimeline }, _args, { loaders }) =>
      isInTimeline ? loaders.newerPost.load({ id, date }) : null,
    revisions: (post, args, { actor, loaders }) =>
      managesPost(actor, post) ? loaders.revisions(args).load(post.id) : null,
    viewerCanEdit: (post, _args, { actor }) => canEditPost(actor, post),
  },

  Revision: {
    content: ({ postId, version }, _args, { loaders }) =>
      loaders.postContent.load({ postId, version }).then(requireRow),
    editor: ({ editorId }, _args, { loaders }) =>
      editorId === null ? null : loaders.author.load(editorId),
  },

  PostConnection: connectionResolvers,
  PostEdge: edgeResolvers,
  RevisionConnection: connectionResolvers,
  RevisionEdge: edgeResolvers,
} satisfies Resolvers;

export const postCacheRules: CacheRules = {
  Query: {
    post(_root, { path, previewToken }, post) {
      if (typeof previewToken === 'string') return [PRIVATE];
      // A missing post can be published later, and a newer post can take an imported post's path.
      return post && !path ? [] : [POST_LISTS];
    },
    posts: postListRule,
  },
  Post: {
    url: noMoreTags,
    content: noMoreTags,
    html: noMoreTags,
    headings: noMoreTags,
    author: noMoreTags,
    tags: noMoreTags,
    older: () => [POST_LISTS],
    newer: () => [POST_LISTS],
    revisions: noMoreTags,
  },
};

/** The post is read when the event arrives, so one that is no longer public is not sent. */
export function postSubscriptionSource(event: DomainEvent): SubscriptionSource | null {
  if (!isPostEvent(event) || event.type !== 'post.published') return null;
  return {
    channel: PUBLISHED_POSTS,
    load: ({ loaders }: Context) => loaders.post.load(event.post.id),
  };
}
