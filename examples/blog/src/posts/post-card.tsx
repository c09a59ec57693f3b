import type { ReactNode } from 'react';
import { graphql } from '../generated/index.ts';
import type { PostCardFragment } from '../generated/graphql.ts';
import { Byline } from './byline.tsx';
import { PostLink } from './post-link.tsx';

graphql(`
  fragment PostCard on Post {
    ...PostLink
    ...Byline
  }
`);

/** A post in a list. The children are its summary. */
export function PostCard({ post, children }: { post: PostCardFragment; children: ReactNode }) {
  return (
    <article className="post-card">
      <h2 dir="auto">
        <PostLink post={post} />
      </h2>
      {children}
      <Byline post={post} />
    </article>
  );
}
