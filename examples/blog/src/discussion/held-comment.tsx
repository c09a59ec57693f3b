import { useMutation } from '@apollo/client/react';
import { messageOf, shownByHook } from '../api/errors.ts';
import { graphql } from '../generated/index.ts';
import type { HeldCommentFragment, ModerationVerdict } from '../generated/graphql.ts';
import { PostLink } from '../posts/post-link.tsx';
import { CommentCard } from './comment-card.tsx';

graphql(`
  fragment HeldComment on Comment {
    ...CommentCard
    viewerCanModerate
    post {
      ...PostLink
    }
  }
`);

// The cache takes the new status and count from the answer, so there is nothing to update by hand.
const MODERATE = graphql(`
  mutation Moderate($id: ID!, $verdict: ModerationVerdict!) {
    moderateComment(id: $id, verdict: $verdict) {
      comment {
        id
        status
        post {
          id
          commentCount
        }
      }
      userErrors {
        ...Problem
      }
    }
  }
`);

/** A comment in the queue. It stays visible after a verdict, so that the verdict can be undone. */
export function HeldComment({ comment }: { comment: HeldCommentFragment }) {
  const [moderate, { data, error }] = useMutation(MODERATE);
  const decide = (verdict: ModerationVerdict) =>
    moderate({ variables: { id: comment.id, verdict } }).catch(shownByHook);
  const problem = error ? messageOf(error) : data?.moderateComment?.userErrors[0]?.message;
  const isHeld = comment.status === 'PENDING';
  return (
    <li className="held-comment">
      <p className="on-post">
        On <PostLink post={comment.post} />
      </p>
      <CommentCard comment={comment}>
        {comment.viewerCanModerate && (
          <div className="actions">
            {/* One button approves and undoes, so that it keeps the keyboard focus. */}
            <button
              className={isHeld ? 'primary' : undefined}
              onClick={() => decide(isHeld ? 'APPROVE' : 'HOLD')}
            >
              {isHeld ? 'Approve' : 'Undo'}
            </button>
            {isHeld && <button onClick={() => decide('SPAM')}>Spam</button>}
            <span role="status">
              {comment.status === 'APPROVED' && 'Approved'}
              {comment.status === 'SPAM' && 'Marked as spam'}
            </span>
          </div>
        )}
        {problem && (
          <p className="notice problem" role="alert">
            {problem}
          </p>
        )}
      </CommentCard>
    </li>
  );
}
