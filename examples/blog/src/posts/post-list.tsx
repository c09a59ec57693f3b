import { useQuery } from '@apollo/client/react';
import { graphql } from '../generated/index.ts';
import type { PostFilter } from '../generated/graphql.ts';
import { LoadMore } from '../ui/load-more.tsx';
import { Pending } from '../ui/pending.tsx';
import { PostCard } from './post-card.tsx';

const POSTS = graphql(`
  query Posts($filter: PostFilter, $after: String) {
    posts(filter: $filter, first: 6, after: $after) {
      edges {
        node {
          ...PostCard
          excerpt
        }
      }
      pageInfo {
        ...NextPage
      }
    }
  }
`);

/** A paged list of posts, optionally filtered. */
export function PostList({ filter }: { filter?: PostFilter }) {
  const { data, error, fetchMore } = useQuery(POSTS, { variables: { filter } });
  if (!data) return <Pending error={error} />;
  const { edges, pageInfo } = data.posts;
  if (edges.length === 0) return <p className="empty">Nothing has been published yet.</p>;
  return (
    <>
      {edges.map(({ node }) => (
        <PostCard key={node.id} post={node}>
          <p className="excerpt" dir="auto">
            {node.excerpt}
          </p>
        </PostCard>
      ))}
      <LoadMore pageInfo={pageInfo} fetchMore={fetchMore}>
        Older posts
      </LoadMore>
    </>
  );
}
