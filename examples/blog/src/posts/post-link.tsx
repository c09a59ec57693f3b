import { Link } from 'react-router';
import { graphql } from '../generated/index.ts';
import type { PostLinkFragment } from '../generated/graphql.ts';

graphql(`
  fragment PostLink on Post {
    id
    title
    url
  }
`);

export function PostLink({ post }: { post: PostLinkFragment }) {
  return <Link to={new URL(post.url).pathname}>{post.title || 'Untitled'}</Link>;
}
