import type { CommentCardFragment, DiscussionFragment } from '../generated/graphql.ts';
import { CommentCard } from './comment-card.tsx';
import { Reply } from './reply.tsx';
import type { Branch } from './to-branches.ts';

interface Props {
  post: DiscussionFragment;
  branches: readonly Branch[];
  onPublished: (comment: CommentCardFragment) => void;
}

/** A moderator receives a hidden comment's text, but the thread shows only what is public. */
function asPublic(comment: CommentCardFragment): CommentCardFragment {
  return comment.status === 'APPROVED' ? comment : { ...comment, author: null };
}

export function Thread({ post, branches, onPublished }: Props) {
  if (branches.length === 0) return null;
  return (
    <ol className="thread">
      {branches.map(({ comment, replies }) => (
        <li key={comment.id}>
          <CommentCard comment={asPublic(comment)}>
            {post.commentsOpen && (
              <Reply postId={post.id} parentId={comment.id} onPublished={onPublished} />
            )}
          </CommentCard>
          <Thread post={post} branches={replies} onPublished={onPublished} />
        </li>
      ))}
    </ol>
  );
}
