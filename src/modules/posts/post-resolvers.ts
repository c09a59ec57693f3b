import { NO_ID } from '../../domain/entity.ts';
import { fromGlobalId, fromOptionalId, toGlobalId } from '../../domain/global-id.ts';
import { readSlug } from '../../domain/slug.ts';
import { present } from '../../platform/graphql/errors.ts';
import { exactlyOne } from '../../platform/graphql/exactly-one.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { Context } from '../../platform/graphql/operation-context.ts';
import type { Resolvers } from '../generated.ts';
import { canEditPost, isInChargeOf } from './post-policy.ts';
import type { Post } from './post.ts';

const postId = (id: string) => fromGlobalId('Post', id);

const neighbour =
  (side: 'older' | 'newer') =>
  (post: Post, _args: unknown, { loaders }: Context) =>
    post.isInTimeline ? loaders.neighbour(side).load(post) : null;

export const postResolvers: Resolvers = {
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
            // Its comments lead back to it.
            if (post) loaders.post.clear(post.id).prime(post.id, post);
            return post;
          });
      }
    },
    posts: (_root, args, { loaders }) => loaders.posts('blog', NO_ID, args),
  },

  Mutation: {
    createPost: mutate(async ({ input }, { actor, services }) => ({
      post: await services.posts.create(actor, {
        ...input,
        authorId: fromOptionalId('Author', input.authorId),
      }),
    })),
    updatePost: mutate(async ({ id, input }, { actor, services }) => ({
      post: await services.posts.update(actor, postId(id), {
        ...input,
        authorId: fromOptionalId('Author', input.authorId),
      }),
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
      subscribe: (_root, _args, { subscriptionEvents }) => subscriptionEvents.publishedPosts(),
      resolve: (post: Post) => post,
    },
  },

  Post: {
    id: (post) => toGlobalId('Post', post.id),
    url: (post, _args, { services }) => services.site.urlOf(post),
    content: ({ id, version }, _args, { loaders }) =>
      loaders.content.load({ postId: id, version }).then(present),
    html: (post, _args, { loaders }) => loaders.html.load(post.id).then(present),
    author: (post, _args, { loaders }) => loaders.author.load(post.authorId).then(present),
    tags: (post, _args, { loaders }) => loaders.tagsOfPost.load(post.id),
    comments: (post, args, { loaders }) => loaders.comments('ofPost', post.id, args),
    thread: (post, args, { loaders }) => loaders.thread(post.id, args),
    older: neighbour('older'),
    newer: neighbour('newer'),
    revisions: (post, args, { actor, loaders }) =>
      isInChargeOf(actor, post) ? loaders.revisions(post.id, args) : null,
    viewerCanEdit: (post, _args, { actor }) => canEditPost(actor, post),
  },

  Revision: {
    content: (revision, _args, { loaders }) => loaders.content.load(revision).then(present),
    editor: ({ editorId }, _args, { loaders }) =>
      editorId === null ? null : loaders.author.load(editorId),
  },
};
