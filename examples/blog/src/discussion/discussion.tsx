import { useRef } from 'react';
import { graphql } from '../generated/index.ts';
import type { DiscussionFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { MoreLink } from '../ui/more-link.tsx';
import { CommentForm } from './comment-form.tsx';
import { Thread } from './thread.tsx';
import { countApproved } from './to-branches.ts';
import { useLiveThread } from './use-live-thread.ts';

graphql(`
  fragment Discussion on Post {
    id
    commentCount
    commentsOpen
    thread(first: 500, after: $after) {
      nodes {
        ...CommentCard
      }
      pageInfo {
        ...NextPage
      }
    }
  }
`);

export function Discussion({ post }: { post: DiscussionFragment }) {
  const { branches, remove } = useLiveThread(post);
  const heading = useRef<HTMLHeadingElement>(null);
  function onDeleted(id: string) {
    remove(id);
    // The focus was on the comment that has gone.
    heading.current?.focus({ preventScroll: true });
  }
  // The post's count lacks the comments that have arrived since, and the list lacks other pages.
  const count = Math.max(post.commentCount, countApproved(branches));
  return (
    <section id="comments" className="discussion" aria-label="Discussion">
      <h2 ref={heading} tabIndex={-1} aria-live="polite">
        {count > 0 ? countOf(count, 'comment') : 'No comments yet'}
      </h2>
      <Thread post={post} branches={branches} onDeleted={onDeleted} />
      <MoreLink pageInfo={post.thread.pageInfo} anchor="comments">
        More comments
      </MoreLink>
      {post.commentsOpen ? (
        <>
          <noscript className="notice">Turn on JavaScript to write a comment.</noscript>
          <CommentForm postId={post.id} />
        </>
      ) : (
        <p className="empty">Comments are closed.</p>
      )}
    </section>
  );
}
