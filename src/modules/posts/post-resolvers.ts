import type { Heading } from '../../content/source.ts';
import { NO_ID } from '../../domain/entity.ts';
import type { DomainEvent } from '../../domain/event.ts';
import {
  fromGlobalId,
  fromOptionalId,
  fromOptionalIds,
  toGlobalId,
} from '../../domain/global-id.ts';
import { readSlug } from '../../domain/slug.ts';
import { noMoreTags, PRIVATE } from '../../platform/cache/cache-tags.ts';
import { connectionResolvers, edgeResolvers } from '../../platform/graphql/connection.ts';
import { requireRow } from '../../platform/graphql/errors.ts';
import { exactlyOne } from '../../platform/graphql/exactly-one.ts';
import type { SubscriptionSource } from '../../platform/graphql/module.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Context, Resolvers } from '../context.ts';
import { uploadAddressRule } from '../media/media-cache-tags.ts';
import { withSite } from '../site/with-site.ts';
import { POST_LISTS, postListRule } from './post-cache-tags.ts';
import { isPostEvent } from './post-events.ts';
import { canDeletePost, canEditPost, managesPost } from './post-policy.ts';
import type { Post } from './post.ts';

const PUBLISHED_POSTS = 'posts';

const parseHeadings: (json: string) => Heading[] = JSON.parse;

const postId = (id: string) => fromGlobalId('Post', id);

type Ids = readonly string[] | null;

/** An omitted list stays undefined, which keeps the digests of released idempotency keys the same. */
function withRowIds<
  Input extends { authorId?: string | null; coauthorIds?: Ids; categoryIds?: Ids },
>(input: Input) {
  return {
    ...input,
    authorId: fromOptionalId('Author', input.authorId),
    coauthorIds: fromOptionalIds('Author', input.coauthorIds),
    categoryIds: fromOptionalIds('Tag', input.categoryIds),
  };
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
          return loaders.postAtPath.load(value);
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
      post: await services.posts.create(actor, withRowIds(input)),
    })),
    updatePost: mutate(async ({ id, input }, { actor, services }) => ({
      post: await services.posts.update(actor, postId(id), withRowIds(input)),
    })),
    restorePostRevision: mutate(async ({ id, version, expectedVersion }, { actor, services }) => ({
      post: await services.posts.restoreRevision(actor, postId(id), version, expectedVersion),
    })),
    publishPost: mutate(async ({ id, ...options }, { actor, services }) => {
      const post = await services.publishing.publish(actor, postId(id), options);
      return { post, deletedId: post.id === postId(id) ? null : id };
    }),
    unpublishPost: mutate(async ({ id }, { actor, services }) => ({
      post: await services.publishing.unpublish(actor, postId(id)),
    })),
    createPreviewToken: mutate(async (args, { actor, services }) => {
      const site = await services.site.get();
      const secret = await services.publishing.createPreviewToken(actor, postId(args.postId));
      return { ...secret, url: site.previewUrlOf(secret.token) };
    }),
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
    url: (post, _args, context) => withSite(context, (site) => site.urlOf(post)),
    language: (post, _args, context) => withSite(context, (site) => site.languageOf(post)),
    content: ({ id, version }, _args, { loaders }) =>
      loaders.postContent.load({ postId: id, version }).then(requireRow),
    html: ({ id }, { highlight }, { loaders }) =>
      loaders.postBody.load({ id, part: highlight ? 'highlightedHtml' : 'html' }).then(requireRow),
    headings: ({ id }, _args, { loaders }) =>
      loaders.postBody.load({ id, part: 'headings' }).then(requireRow).then(parseHeadings),
    customFields: (post, _args, { loaders }) => loaders.customFields.load(post.id),
    customField: async (post, { name }, { loaders }) =>
      (await loaders.customFields.load(post.id)).find((field) => field.name === name)?.value,
    author: (post, _args, { loaders }) => loaders.author.load(post.authorId).then(requireRow),
    authors: (post, _args, { loaders }) =>
      Promise.all(post.authorIds.map((id) => loaders.author.load(id).then(requireRow))),
    older: ({ id, date, isInTimeline }, _args, { loaders }) =>
      isInTimeline ? loaders.neighbour.load({ id, date, side: 'older' }) : null,
    newer: ({ id, date, isInTimeline }, _args, { loaders }) =>
      isInTimeline ? loaders.neighbour.load({ id, date, side: 'newer' }) : null,
    revisions: (post, args, { actor, loaders }) =>
      managesPost(actor, post) ? loaders.revisions(args).load(post.id) : null,
    viewerCanEdit: (post, _args, { actor }) => canEditPost(actor, post),
    viewerCanDelete: (post, _args, { actor }) => canDeletePost(actor, post),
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
    html: uploadAddressRule,
    headings: noMoreTags,
    author: noMoreTags,
    authors: noMoreTags,
    language: noMoreTags,
    customFields: noMoreTags,
    customField: noMoreTags,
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
