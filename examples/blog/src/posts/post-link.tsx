import { graphql } from '../generated/index.ts';
import type { PostLinkFragment } from '../generated/graphql.ts';
import { SiteLink } from '../ui/site-link.tsx';

graphql(`
  fragment PostLink on Post {
    id
    title
    url
  }
`);

export function PostLink({ post }: { post: PostLinkFragment }) {
  return <SiteLink url={post.url}>{post.title || 'Untitled'}</SiteLink>;
}
