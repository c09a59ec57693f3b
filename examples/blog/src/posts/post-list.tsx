import { graphql } from '../generated/index.ts';
import type { PostListFragment } from '../generated/graphql.ts';
import { Pager } from '../ui/pager.tsx';
import { PostCard } from './post-card.tsx';

graphql(`
  fragment PostList on PostConnection {
    nodes {
      ...PostCard
      excerpt
    }
    pageInfo {
      hasNextPage
    }
  }
`);

export function PostList({ posts }: { posts: PostListFragment }) {
  if (posts.nodes.length === 0) return <p className="empty">There are no posts here.</p>;
  return (
    <>
      {posts.nodes.map((post) => (
        <PostCard key={post.id} post={post}>
          <p className="excerpt" dir="auto">
            {post.excerpt}
          </p>
        </PostCard>
      ))}
      <Pager hasNextPage={posts.pageInfo.hasNextPage} />
    </>
  );
}
