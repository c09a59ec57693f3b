import { useSubscription } from '@apollo/client/react';
import { useEffect, useState } from 'react';
import { useRevalidator } from 'react-router';
import { onReconnect } from '../api/browser-client.ts';
import { graphql } from '../generated/index.ts';
import type { CommentCardFragment, DiscussionFragment } from '../generated/graphql.ts';
import { useGuest } from './guest.ts';
import { toBranches } from './to-branches.ts';

const COMMENT_ADDED = graphql(`
  subscription CommentAdded($postId: ID!) {
    commentAdded(postId: $postId) {
      ...CommentCard
    }
  }
`);

/** The comments that came with the page, those that have become public since, and the guest's own. */
export function useLiveThread(post: DiscussionFragment) {
  const [arrivals, setArrivals] = useState<CommentCardFragment[]>([]);
  useSubscription(COMMENT_ADDED, {
    variables: { postId: post.id },
    skip: import.meta.env.SSR,
    onData({ data: { data: event } }) {
      if (event) setArrivals((earlier) => [...earlier, event.commentAdded]);
    },
  });

  const { revalidate } = useRevalidator();
  useEffect(() => onReconnect(() => void revalidate()), [revalidate]);

  function remove(id: string) {
    setArrivals((earlier) => earlier.filter((comment) => comment.id !== id));
    void revalidate();
  }

  const own = useGuest()?.comments.map(({ comment }) => comment) ?? [];
  const recent = [...arrivals, ...own.filter((comment) => comment.post.id === post.id)];
  return { branches: toBranches(post.thread.nodes, recent), remove };
}
