import { type MouseEvent, useRef, useState } from 'react';
import type { CommentCardFragment, DiscussionFragment } from '../generated/graphql.ts';
import { useHydrated } from '../ui/use-hydrated.ts';
import { CommentForm } from './comment-form.tsx';
import { EditForm } from './edit-form.tsx';
import { useGuest } from './guest.ts';

type Action = 'Reply' | 'Edit';

interface Props {
  post: DiscussionFragment;
  comment: CommentCardFragment;
  onDeleted: (id: string) => void;
}

/** The buttons under a comment, and the form that one of them has opened. */
export function CommentActions({ post, comment, onDeleted }: Props) {
  const [open, setOpen] = useState<Action | null>(null);
  const opener = useRef<HTMLElement>(null);
  const isHydrated = useHydrated();
  const guest = useGuest();
  const own = guest?.comments.find((each) => each.comment.id === comment.id);

  function toggle(action: Action, { currentTarget }: MouseEvent<HTMLElement>) {
    opener.current = currentTarget;
    setOpen(open === action ? null : action);
  }

  function close() {
    setOpen(null);
    opener.current?.focus();
  }

  const button = (action: Action) => (
    <button
      className="plain"
      disabled={!isHydrated}
      aria-expanded={open === action}
      onClick={(event) => toggle(action, event)}
    >
      {action}
    </button>
  );

  return (
    <div className="comment-actions">
      {post.commentsOpen && comment.status === 'APPROVED' && button('Reply')}
      {own && button('Edit')}
      {open === 'Reply' && <CommentForm postId={post.id} parentId={comment.id} onSent={close} />}
      {open === 'Edit' && guest && own && (
        <EditForm
          comment={own.comment}
          guestToken={guest.token}
          onSaved={close}
          onDeleted={onDeleted}
        />
      )}
    </div>
  );
}
