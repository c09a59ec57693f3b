import { useQuery, useSubscription } from '@apollo/client/react';
import { useState } from 'react';
import { graphql } from '../generated/index.ts';
import type { CommentCardFragment } from '../generated/graphql.ts';
import { toBranches } from './to-branches.ts';

const THREAD = graphql(`
  query Thread($postId: ID!, $after: String) {
    post(id: $postId) {
      id
      commentCount
      thread(first: 50, after: $after) {
        edges {
          node {
            ...CommentCard
          }
        }
        pageInfo {
          ...NextPage
        }
      }
    }
  }
`);

// Selecting the post's id lets the cache update the comment count everywhere that it is shown.
const COMMENT_ADDED = graphql(`
  subscription CommentAdded($postId: ID!) {
    commentAdded(postId: $postId) {
      ...CommentCard
      post {
        id
        commentCount
      }
    }
  }
`);

/** The pages of a discussion that are loaded, with the comments that have become public since. */
export function useLiveThread(postId: string) {
  const { data, error, fetchMore } = useQuery(THREAD, {
    variables: { postId },
    // Comments may have been added while the reader was on another page.
    fetchPolicy: 'cache-and-network',
    nextFetchPolicy: 'cache-first',
  });

  const [arrivals, setArrivals] = useState<CommentCardFragment[]>([]);
  const add = (comment: CommentCardFragment) => setArrivals((earlier) => [...earlier, comment]);
  useSubscription(COMMENT_ADDED, {
    variables: { postId },
    onData: ({ data: { data: event } }) => event && add(event.commentAdded),
  });

  const thread = data?.post?.thread;
  const loaded = thread?.edges.map(({ node }) => node) ?? [];
  const branches = toBranches([...loaded, ...arrivals]);
  return { branches, pageInfo: thread?.pageInfo, error, fetchMore, add };
}
