import { graphql } from '../generated/index.ts';
import type { DiscussionFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { LoadMore } from '../ui/load-more.tsx';
import { Pending } from '../ui/pending.tsx';
import { CommentForm } from './comment-form.tsx';
import { Thread } from './thread.tsx';
import { useLiveThread } from './use-live-thread.ts';

graphql(`
  fragment Discussion on Post {
    id
    commentCount
    commentsOpen
  }
`);

export function Discussion({ post }: { post: DiscussionFragment }) {
  const { branches, pageInfo, error, fetchMore, add } = useLiveThread(post.id);
  return (
    <section className="discussion" aria-label="Discussion">
      <h2 aria-live="polite">
        {post.commentCount > 0 ? countOf(post.commentCount, 'comment') : 'No comments yet'}
      </h2>
      {pageInfo ? (
        <>
          <Thread post={post} branches={branches} onPublished={add} />
          <LoadMore pageInfo={pageInfo} fetchMore={fetchMore}>
            More comments
          </LoadMore>
        </>
      ) : (
        <Pending error={error} />
      )}
      {post.commentsOpen ? (
        <CommentForm postId={post.id} onPublished={add} />
      ) : (
        <p className="empty">Comments are closed.</p>
      )}
    </section>
  );
}
