import { authorize } from '../../domain/actor.ts';
import { parseFilterText } from '../../domain/filter-text.ts';
import { defineConnection } from '../../platform/graphql/connection.ts';
import { defineLoader, defineTextLoader, inOrderOf } from '../../platform/graphql/loaders.ts';
import type { CommentFilter, CommentOrder } from './comment-filter.ts';
import type { CommentListRepository, PublicListName } from './comment-list-repository.ts';
import { asSeenWith, commentVisibility, isStaff } from './comment-policy.ts';
import type { CommentRepository } from './comment-repository.ts';
import type { CommentText } from './comment.ts';

interface Ordered {
  readonly orderBy: CommentOrder;
}

export function createCommentLoaders(comments: CommentRepository, lists: CommentListRepository) {
  const publicList = (name: PublicListName) =>
    defineConnection(({ orderBy }: Ordered) => ({
      sameForEveryone: true,
      sortKey: 'created',
      list: () => lists.publicList(name, orderBy),
    }));
  // This loader checks no visibility, because its ids come from comments that the viewer can see.
  const text = (part: keyof CommentText) =>
    defineTextLoader<number>({
      sameForEveryone: true,
      read: (ids, maxBytes) => comments.texts(part, ids, maxBytes),
    });

  return {
    comment: defineLoader({
      async read(ids: readonly number[], actor) {
        const visibility = commentVisibility(actor);
        const found = await comments.visibleByIds(visibility, ids);
        const seen = found.map((comment) => asSeenWith(visibility, comment));
        return inOrderOf('id', ids, seen);
      },
    }),
    /** A comment as the public discussion shows it. For the parent of a visible comment. */
    listedComment: defineLoader({
      sameForEveryone: true,
      read: async (ids: readonly number[]) => inOrderOf('id', ids, await comments.listedByIds(ids)),
    }),
    commentContent: text('content'),
    commentHtml: text('html'),
    commentsOfPost: publicList('ofPost'),
    commentsOfAuthor: publicList('ofAuthor'),
    replies: publicList('replies'),
    thread: defineConnection(() => ({
      sameForEveryone: true,
      sortKey: 'thread',
      list: () => lists.thread(),
    })),
    recentComments: defineConnection(
      ({ orderBy, filter }: Ordered & { filter: CommentFilter }) => ({
        sortKey: 'created',
        list(actor) {
          const text = parseFilterText(filter.text);
          if (text) authorize(actor, isStaff(actor), 'search comments');
          if (filter.moderatableOnly) authorize(actor, isStaff(actor), 'moderate comments');
          return lists.recent(commentVisibility(actor), { ...filter, text }, orderBy);
        },
      }),
    ),
  };
}
