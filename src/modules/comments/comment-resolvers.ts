import { NO_ID } from '../../domain/entity.ts';
import type { DomainEvent } from '../../domain/event.ts';
import { fromGlobalId, fromOptionalId, toGlobalId } from '../../domain/global-id.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import {
  connectionResolvers,
  edgeResolvers,
  EMPTY_CONNECTION,
} from '../../platform/graphql/connection.ts';
import { requireRow } from '../../platform/graphql/errors.ts';
import type { Loader } from '../../platform/graphql/loaders.ts';
import type { SubscriptionSource } from '../../platform/graphql/module.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Context, Resolvers } from '../context.ts';
import { POST_LISTS, postCacheTag } from '../posts/post-cache-tags.ts';
import type { Post } from '../posts/post.ts';
import { withSite } from '../site/with-site.ts';
import { ALL_LISTS, COMMENT_LISTS, discussionCacheTag } from './comment-cache-tags.ts';
import { isCommentEvent } from './comment-events.ts';
import {
  canDeleteComment,
  canEditComment,
  canModerateComment,
  canSeeModeration,
  isStaff,
} from './comment-policy.ts';
import { commentUrl } from './comment-url.ts';
import type { Comment, Guest } from './comment.ts';
import { revealPlaceholder, revealPlaceholders } from './reveal-placeholders.ts';

/** Includes the post, which determines who may see the guest's e-mail address. */
export interface GuestOnPost extends Guest {
  readonly postId: number;
}

/** What `commentSubscriptionSource` loads for the subscribers of `commentAdded`. */
type PublishedComment = { post: Post; comment: Comment };

const commentId = (id: string) => fromGlobalId('Comment', id);

function postOf({ postId }: { postId: number }, { loaders }: Context) {
  return loaders.post.load(postId).then(requireRow);
}

async function seesModeration(owner: { postId: number }, context: Context): Promise<boolean> {
  return isStaff(context.actor) && canSeeModeration(context.actor, await postOf(owner, context));
}

// A placeholder's row may still hold its hidden text.
function textOf(comment: Comment, loader: Loader<number, string | null>) {
  return comment.isDeleted ? '' : loader.load(comment.id).then((text) => text ?? '');
}

const channelOf = (postId: number) => `comments ${postId}`;

export const commentResolvers = {
  Query: {
    comment: (_root, { id }, { loaders }) => loaders.comment.load(commentId(id)),
    comments(_root, args, { loaders }) {
      const filter = { ...args.filter, postId: fromOptionalId('Post', args.filter?.postId) };
      return loaders.recentComments({ ...args, filter }).load(NO_ID);
    },
  },

  Mutation: {
    addComment: mutate(async ({ input }, { actor, caller, services }) => {
      const { comment, guestToken } = await services.commenting.add(actor, caller.address(), {
        ...input,
        postId: fromGlobalId('Post', input.postId),
        parentId: fromOptionalId('Comment', input.parentId),
      });
      return { comment, guestToken, editableUntil: guestToken ? comment.editableUntil : null };
    }),
    updateComment: mutate(async ({ id, input, guestToken }, { actor, caller, services }) => {
      const requester = { actor, ip: caller.address(), guestToken };
      return { comment: await services.comments.update(requester, commentId(id), input) };
    }),
    deleteComment: mutate(async ({ id, guestToken }, { actor, caller, services }) => {
      await services.comments.delete({ actor, ip: caller.address(), guestToken }, commentId(id));
      return { deletedId: id };
    }),
    moderateComment: mutate(async ({ id, verdict }, { actor, services }) => ({
      comment: await services.moderation.moderate(actor, commentId(id), verdict),
    })),
    moderateComments: mutate(async ({ ids, verdict }, { actor, services }) => ({
      comments: await services.moderation.moderateMany(actor, ids.map(commentId), verdict),
    })),
    deleteComments: mutate(async ({ ids }, { actor, services }) => {
      const deleted = await services.moderation.deleteMany(actor, ids.map(commentId));
      return { deletedIds: deleted.map((id) => toGlobalId('Comment', id)) };
    }),
  },

  Subscription: {
    commentAdded: {
      subscribe: (_root, { postId }, { subscriptionEvents }) =>
        subscriptionEvents.listen(channelOf(fromGlobalId('Post', postId))),
      resolve({ post, comment }: PublishedComment, _args: unknown, { loaders }: Context) {
        // The post is public, so prime the loader to save each subscriber a read.
        loaders.post.prime(post.id, post);
        return comment;
      },
    },
  },

  Post: {
    comments: (post, args, context) =>
      post.isTrashed
        ? EMPTY_CONNECTION
        : revealPlaceholders(context.loaders.commentsOfPost(args).load(post.id), context),
    thread: (post, args, context) =>
      post.isTrashed
        ? EMPTY_CONNECTION
        : revealPlaceholders(context.loaders.thread(args).load(post.id), context),
  },

  Author: {
    comments: (author, args, { loaders }) => loaders.commentsOfAuthor(args).load(author.id),
  },

  Comment: {
    id: (comment) => toGlobalId('Comment', comment.id),
    content: (comment, _args, { loaders }) =>
      comment.shortContent ?? textOf(comment, loaders.commentContent),
    html: (comment, _args, { loaders }) => textOf(comment, loaders.commentHtml),
    url: async (comment, _args, context) => {
      const post = await postOf(comment, context);
      return withSite(context, (site) => commentUrl(site, post, comment.id));
    },
    moderationReason: async (comment, _args, context) =>
      comment.moderationReason !== null && (await seesModeration(comment, context))
        ? comment.moderationReason
        : null,
    author: ({ authorId, guest, postId }, _args, { loaders }) =>
      authorId === null ? guest && { ...guest, postId } : loaders.author.load(authorId),
    post: (comment, _args, context) => postOf(comment, context),
    // An approved comment's parent is in the public discussion. A held comment's may be held too.
    parent({ parentId, status }, _args, context) {
      if (parentId === null) return null;
      const { loaders, actor } = context;
      if (status !== 'APPROVED' && status !== 'DELETED') return loaders.comment.load(parentId);
      const listed = loaders.listedComment.load(parentId);
      return actor.id === null ? listed : listed.then((it) => it && revealPlaceholder(it, context));
    },
    replies: (comment, args, context) =>
      comment.replyCount === 0
        ? EMPTY_CONNECTION
        : revealPlaceholders(context.loaders.replies(args).load(comment.id), context),
    viewerCanEdit: (comment, _args, { actor }) => canEditComment(actor, comment),
    viewerCanDelete: async (comment, _args, context) =>
      context.actor.id !== null &&
      canDeleteComment(context.actor, comment, await postOf(comment, context)),
    viewerCanModerate: async (comment, _args, context) =>
      isStaff(context.actor) &&
      canModerateComment(context.actor, comment, await postOf(comment, context)),
  },

  Commenter: {
    __resolveType: (commenter) => ('slug' in commenter ? 'Author' : 'Guest'),
  },

  Guest: {
    email: async (guest, _args, context) =>
      (await seesModeration(guest, context)) ? guest.email : null,
  },

  CommentConnection: connectionResolvers,
  CommentEdge: edgeResolvers,
} satisfies Resolvers;

const ofDiscussion = (post: Post): string[] => [discussionCacheTag(post.id)];

export const commentCacheRules: CacheRules = {
  Query: {
    comment: (_root, _args, comment) => (comment ? [] : ALL_LISTS),
    comments(_root, { filter }) {
      const postId = fromOptionalId('Post', filter?.postId);
      if (typeof postId !== 'number') return [POST_LISTS, COMMENT_LISTS];
      return [postCacheTag(postId), discussionCacheTag(postId)];
    },
  },
  Post: { commentCount: ofDiscussion, comments: ofDiscussion, thread: ofDiscussion },
  Author: { comments: () => [POST_LISTS, COMMENT_LISTS] },
  Comment: {
    content: noMoreTags,
    html: noMoreTags,
    url: noMoreTags,
    author: noMoreTags,
    post: noMoreTags,
    parent: noMoreTags,
    replies: noMoreTags,
  },
};

/** The comment is read when the event arrives, so one that was hidden meanwhile is not sent. */
export function commentSubscriptionSource(event: DomainEvent): SubscriptionSource | null {
  if (!isCommentEvent(event) || event.type !== 'comment.published') return null;
  return {
    channel: channelOf(event.post.id),
    async load({ loaders }: Context): Promise<PublishedComment | null> {
      const [post, comment] = await Promise.all([
        loaders.post.load(event.post.id),
        loaders.comment.load(event.commentId),
      ]);
      return post && comment?.status === 'APPROVED' ? { post, comment } : null;
    },
  };
}
