import { graphql } from '../generated/index.ts';
import type { NeighboursFragment } from '../generated/graphql.ts';
import { PostLink } from './post-link.tsx';

graphql(`
  fragment Neighbours on Post {
    older {
      ...PostLink
    }
    newer {
      ...PostLink
    }
  }
`);

export function Neighbours({ post: { older, newer } }: { post: NeighboursFragment }) {
  if (!older && !newer) return null;
  return (
    <nav className="neighbours" aria-label="More posts">
      {older && (
        <p>
          <span className="kicker">Older</span> <PostLink post={older} />
        </p>
      )}
      {newer && (
        <p className="newer">
          <span className="kicker">Newer</span> <PostLink post={newer} />
        </p>
      )}
    </nav>
  );
}
