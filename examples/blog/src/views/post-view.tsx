import { Discussion } from '../discussion/discussion.tsx';
import { graphql } from '../generated/index.ts';
import type { PostViewFragment } from '../generated/graphql.ts';
import { Article } from '../posts/article.tsx';
import { FurtherReading } from '../posts/further-reading.tsx';

graphql(`
  fragment PostView on Post {
    ...PostHead
    ...Article
    ...FurtherReading
    ...Discussion
  }
`);

export function PostView({ post }: { post: PostViewFragment }) {
  return (
    <>
      <Article post={post} />
      {post.kind === 'POST' && <FurtherReading post={post} />}
      {(post.commentsOpen || post.commentCount > 0) && <Discussion key={post.id} post={post} />}
    </>
  );
}
