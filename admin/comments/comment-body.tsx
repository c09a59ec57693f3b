import { memo, type ReactNode, useMemo, useState } from 'react';
import type { CommentQuoteFragment, CommentRowFragment } from '../generated/graphql.ts';
import { titleOf } from '../posts/post-labels.ts';
import { Time } from '../ui/time.tsx';
import { useParam } from '../ui/use-param.ts';
import { commenterOf, readableText } from './comment-text.ts';

// A long comment is folded to these.
const FIRST_LINES = 12;
const FIRST_CHARACTERS = /^.{0,1000}/su;

/** Who wrote what, and where. It is memoized, because every key renders all rows again. */
export const CommentBody = memo(function CommentBody(props: {
  comment: CommentRowFragment;
}): ReactNode {
  const { comment } = props;
  const { author, parent, post } = comment;
  const [, setPostId] = useParam('post');
  return (
    <>
      <p className="row-details">
        <bdi className="row-title">{commenterOf(comment)}</bdi>
        {author?.__typename === 'Author' && <span className="badge">Account</span>}
        {author?.email && <bdi>{author.email}</bdi>}
        {author?.website && <bdi>{author.website}</bdi>}
      </p>
      <p className="row-details">
        <Time at={comment.createdAt} />
        <button
          type="button"
          className="comment-post"
          title="Show only the comments on this post"
          onClick={() => setPostId(post.id)}
        >
          On <bdi>{titleOf(post)}</bdi>
        </button>
      </p>
      {parent && <Parent comment={parent} />}
      <CommentText comment={comment} />
      {comment.moderationReason && <p className="hint">{comment.moderationReason}</p>}
    </>
  );
});

function Parent({ comment }: { comment: CommentQuoteFragment }) {
  const text = useMemo(() => readableText(comment), [comment]);
  if (!comment.author) return <p className="comment-parent">In reply to a deleted comment</p>;
  return (
    <p className="comment-parent">
      In reply to <bdi>{commenterOf(comment)}</bdi>: <bdi>{startOf(text)}</bdi>
    </p>
  );
}

function CommentText({ comment }: { comment: CommentQuoteFragment }) {
  const [isWhole, setIsWhole] = useState(false);
  const text = useMemo(() => readableText(comment).trim(), [comment]);
  const start = startOf(text);
  return (
    <>
      <p className="comment-text" dir="auto">
        {isWhole || start === text ? text : `${start.trimEnd()}…`}
      </p>
      {start !== text && (
        <button
          type="button"
          className="comment-fold"
          aria-expanded={isWhole}
          onClick={() => setIsWhole(!isWhole)}
        >
          {isWhole ? 'Show less' : 'Show the whole comment'}
        </button>
      )}
    </>
  );
}

function startOf(text: string): string {
  return FIRST_CHARACTERS.exec(text.split('\n', FIRST_LINES).join('\n'))?.[0] ?? '';
}
