import { useQuery } from '@apollo/client/react';
import { ENDPOINT } from '../api/endpoint.ts';
import { graphql } from '../generated/index.ts';
import { PostLink } from '../posts/post-link.tsx';

const PAGES = graphql(`
  query Pages {
    posts(filter: { kind: PAGE }, orderBy: OLDEST, first: 6) {
      edges {
        node {
          ...PostLink
        }
      }
    }
  }
`);

export function SiteFooter() {
  const { data } = useQuery(PAGES);
  return (
    <footer className="site-footer">
      <nav aria-label="More">
        {data?.posts.edges.map(({ node }) => (
          <PostLink key={node.id} post={node} />
        ))}
        <a href={new URL('feed.xml', ENDPOINT).href}>RSS</a>
        <a href={new URL('graphiql', ENDPOINT).href}>API</a>
      </nav>
      <p>Served by Inkgraph</p>
    </footer>
  );
}
