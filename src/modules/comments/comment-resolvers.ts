import { fromGlobalId, fromOptionalId, toGlobalId } from '../../domain/global-id.ts';
import { EMPTY_CONNECTION } from '../../platform/graphql/connection.ts';
import { present } from '../../platform/graphql/errors.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { Context } from '../../platform/graphql/operation-context.ts';
import type { Resolvers } from '../generated.ts';
import {
  canDeleteComment,
  canEditComment,
  canModerateComment,
  canSeeGuestEmail,
  isStaff,
} from './comment-policy.ts';
import type { Comment, CommentText, Guest } from './comment.ts';

/** Who may see a guest's e-mail depends on the post that they commented on. */
export interface GuestOnPost extends Guest {
  readonly postId: number;
}

const commentId = (id: string) => fromGlobalId('Comment', id);

function postOf({ postId }: { postId: number }, { loaders }: Context) {
  return loaders.post.load(postId).then(present);
}

// A placeholder's row may still hold its hidden text.
function textOf(comment: Comment, part: keyof CommentText, { loaders }: Context) {
  if (comment.isDeleted) return '';
  return loaders
    .commentText(part)
    .load(comment.id)
    .then((text) => text ?? '');
}

export const commentResolvers: Resolvers = {
  Query: {
    comment: (_root, { id }, { loaders }) => loaders.comment.load(commentId(id)),
    comments: (_root, { filter, ...args }, { loaders }) =>
      loaders.recentComments({ ...filter, postId: fromOptionalId('Post', filter?.postId) }, args),
  },

  Mutation: {
    addComment: mutate(async ({ input }, { actor, caller, services }) => ({
      comment: await services.commenting.add(actor, caller.address(), {
        ...input,
        postId: fromGlobalId('Post', input.postId),
        parentId: fromOptionalId('Comment', input.parentId),
      }),
    })),
    updateComment: mutate(async ({ id, input }, { actor, services }) => ({
      comment: await services.comments.update(actor, commentId(id), input),
    })),
    moderateComment: mutate(async ({ id, verdict }, { actor, services }) => ({
      comment: await services.comments.moderate(actor, commentId(id), verdict),
    })),
    deleteComment: mutate(async ({ id }, { actor, services }) => {
      await services.comments.delete(actor, commentId(id));
      return { deletedId: id };
    }),
  },

  Subscription: {
    commentAdded: {
      subscribe: (_root, { postId }, { subscriptionEvents }) =>
        subscriptionEvents.publishedComments(fromGlobalId('Post', postId)),
      resolve: (comment: Comment) => comment,
    },
  },

  Comment: {
    id: (comment) => toGlobalId('Comment', comment.id),
    content: (comment, _args, context) =>
      comment.shortContent ?? textOf(comment, 'content', context),
    html: (comment, _args, context) => textOf(comment, 'html', context),
    author: ({ authorId, guest, postId }, _args, { loaders }) =>
      authorId === null ? guest && { ...guest, postId } : loaders.author.load(authorId),
    post: (comment, _args, context) => postOf(comment, context),
    // An approved comment's parent is in the public discussion. A held one's may be held too.
    parent: ({ parentId, status }, _args, { loaders }) => {
      if (parentId === null) return null;
      const isListed = status === 'APPROVED' || status === 'DELETED';
      return isListed ? loaders.listedComment(parentId) : loaders.comment.load(parentId);
    },
    replies: (comment, args, { loaders }) =>
      comment.replyCount === 0 ? EMPTY_CONNECTION : loaders.comments('replies', comment.id, args),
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
      isStaff(context.actor) && canSeeGuestEmail(context.actor, await postOf(guest, context))
        ? guest.email
        : null,
  },
};
