import type { ReactNode } from 'react';
import { graphql } from '../generated/index.ts';
import type { PostCardFragment } from '../generated/graphql.ts';
import { Picture } from '../ui/picture.tsx';
import { Byline } from './byline.tsx';
import { PostLink } from './post-link.tsx';

graphql(`
  fragment PostCard on Post {
    ...PostLink
    ...Byline
    coverImage {
      ...Picture
    }
  }
`);

/** A post in a list. The children are its summary. */
export function PostCard({ post, children }: { post: PostCardFragment; children: ReactNode }) {
  return (
    <article className="post-card">
      <div>
        <h2 dir="auto">
          <PostLink post={post} />
        </h2>
        {children}
        <Byline post={post} />
      </div>
      {post.coverImage && (
        <Picture className="thumbnail" image={post.coverImage} sizes="10rem" loading="lazy" />
      )}
    </article>
  );
}
