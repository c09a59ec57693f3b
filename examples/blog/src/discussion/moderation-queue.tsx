import { useQuery } from '@apollo/client/react';
import { graphql } from '../generated/index.ts';
import { LoadMore } from '../ui/load-more.tsx';
import { Pending } from '../ui/pending.tsx';
import { HeldComment } from './held-comment.tsx';

const QUEUE = graphql(`
  query Queue($after: String) {
    comments(filter: { status: [PENDING] }, first: 20, after: $after) {
      edges {
        node {
          ...HeldComment
        }
      }
      pageInfo {
        ...NextPage
      }
    }
  }
`);

export function ModerationQueue() {
  const { data, error, fetchMore } = useQuery(QUEUE, {
    fetchPolicy: 'network-only',
    nextFetchPolicy: 'cache-first',
  });
  if (!data) return <Pending error={error} />;
  const { edges, pageInfo } = data.comments;
  if (edges.length === 0) return <p className="empty">No comment is waiting.</p>;
  return (
    <>
      <ol className="rows">
        {edges.map(({ node }) => (
          <HeldComment key={node.id} comment={node} />
        ))}
      </ol>
      <LoadMore pageInfo={pageInfo} fetchMore={fetchMore}>
        More comments
      </LoadMore>
    </>
  );
}
