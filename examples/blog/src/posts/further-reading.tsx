import { graphql } from '../generated/index.ts';
import type { FurtherReadingFragment } from '../generated/graphql.ts';
import { PostLink } from './post-link.tsx';

graphql(`
  fragment FurtherReading on Post {
    related {
      ...PostLink
    }
    older {
      ...PostLink
    }
    newer {
      ...PostLink
    }
  }
`);

export function FurtherReading({ post }: { post: FurtherReadingFragment }) {
  const { related, older, newer } = post;
  return (
    <>
      {related.length > 0 && (
        <nav className="related" aria-label="Related posts">
          <p className="kicker">Related posts</p>
          <ul>
            {related.map((other) => (
              <li key={other.id}>
                <PostLink post={other} />
              </li>
            ))}
          </ul>
        </nav>
      )}
      {(older ?? newer) && (
        <nav className="neighbours" aria-label="Older and newer posts">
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
      )}
    </>
  );
}
