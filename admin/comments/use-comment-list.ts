import { useInfiniteQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { request } from '../api/client.ts';
import { nextCursor, type PagedList } from '../api/queries.ts';
import type { CommentQueueQuery, CommentRowFragment, CommentStatus } from '../generated/graphql.ts';
import { COMMENT_QUEUE } from './comment-operations.ts';
import type { Change } from './moderator.ts';

export interface QueueFilter {
  readonly status: CommentStatus;
  readonly postId: string | null;
  readonly text: string | null;
}

interface CommentList extends PagedList<CommentRowFragment> {
  readonly isFetching: boolean;
}

type Page = CommentQueueQuery['list'] & { readonly askedAt: number };

export function listKeyOf({ status, postId, text }: QueueFilter): string {
  return JSON.stringify([status, postId, text]);
}

/**
 * The comments that the viewer moderates, with `changes` applied. Unlike `usePagedList`, it records
 * when each page was requested, to tell which changes the server's answer already includes.
 */
export function useCommentList(filter: QueueFilter, changes: readonly Change[]): CommentList {
  const { status } = filter;
  const listKey = listKeyOf(filter);
  const result = useInfiniteQuery({
    queryKey: ['comment queue', listKey],
    async queryFn({ pageParam }): Promise<Page> {
      const askedAt = performance.now();
      const { list } = await request(COMMENT_QUEUE, {
        filter: { ...filter, status: [status], moderatableOnly: true },
        after: pageParam || null,
      });
      return { ...list, askedAt };
    },
    initialPageParam: '',
    getNextPageParam: ({ pageInfo }) => nextCursor(pageInfo),
    // Rows that were kept from an earlier visit would move under the keys when the new ones came.
    gcTime: 0,
  });
  const pages = result.data?.pages;
  const shown = useMemo(
    () => pages && applyChanges(pages, changes, status, listKey),
    [pages, changes, status, listKey],
  );
  return {
    nodes: shown?.nodes,
    totalCount: shown?.totalCount,
    error: result.error,
    isOutdated: result.hasNextPage && shown?.nodes.length === 0,
    isFetching: result.isFetching,
    hasMore: result.hasNextPage,
    loadMore: () => result.fetchNextPage(),
    refetch: () => result.refetch(),
  };
}

function applyChanges(
  pages: readonly Page[],
  changes: readonly Change[],
  status: CommentStatus,
  listKey: string,
) {
  const { askedAt = 0, totalCount = 0 } = pages[0] ?? {};
  const unseen = changes.filter(({ savedAt }) => savedAt > askedAt);
  const latest = new Map(unseen.map((change) => [change.comment.id, change]));
  const read = pages.flatMap((page) => page.nodes);
  const kept = read.filter(({ id }) => (latest.get(id)?.status ?? status) === status);
  const restored = [...latest.values()]
    .filter((change) => change.status === status && change.listKey === listKey)
    .map(({ comment }) => comment)
    .filter(({ id }) => !read.some((comment) => comment.id === id));
  const nodes = [...restored, ...kept].sort(
    (a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt),
  );
  return { nodes, totalCount: totalCount + nodes.length - read.length };
}
