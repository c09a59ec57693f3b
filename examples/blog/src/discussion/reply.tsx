import { type ComponentProps, useRef, useState } from 'react';
import { CommentForm } from './comment-form.tsx';

/** A button that opens a reply form. If the reply is held, the form stays open to say so. */
export function Reply({ onPublished, ...target }: ComponentProps<typeof CommentForm>) {
  const [isOpen, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  return (
    <div className="reply">
      <button
        ref={toggle}
        className="plain"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {isOpen ? 'Close' : 'Reply'}
      </button>
      {isOpen && (
        <CommentForm
          {...target}
          onPublished={(comment) => {
            onPublished(comment);
            setOpen(false);
            toggle.current?.focus();
          }}
        />
      )}
    </div>
  );
}
