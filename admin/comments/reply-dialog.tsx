import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { LIMITS } from '../../src/domain/limits.ts';
import { refetch, send } from '../api/client.ts';
import { fieldError } from '../api/errors.ts';
import { randomKey } from '../api/random-key.ts';
import { storage } from '../api/storage.ts';
import { useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import type { CommentRowFragment } from '../generated/graphql.ts';
import { Dialog } from '../ui/dialog.tsx';
import { TextArea } from '../ui/fields.tsx';
import { Form, FormActions } from '../ui/form.tsx';
import { isComposing } from '../ui/is-composing.ts';
import { toast } from '../ui/toasts.tsx';
import { isolatedCommenterOf, readableText } from './comment-text.ts';

const REPLY = graphql(`
  mutation CommentReply($input: AddCommentInput!) {
    result: addComment(input: $input) {
      userErrors {
        ...UserError
      }
    }
  }
`);

interface Draft {
  readonly content: string;
  /** Lets a reply whose answer was lost be sent again, without making a second one. */
  readonly idempotencyKey: string;
}

/** Null if the comment can be answered. */
export function whyNoReply({ status, post }: CommentRowFragment): string | null {
  if (status === 'SPAM') return 'Spam cannot be answered. Approve it first.';
  return post.status === 'PUBLISHED' && post.commentsOpen
    ? null
    : 'This post takes no comments now.';
}

interface Props {
  readonly comment: CommentRowFragment;
  /** Called before a reply to a held comment, since only an approved one can have replies. */
  readonly onApprove: () => Promise<void>;
  readonly onClose: () => void;
}

export function ReplyDialog({ comment, onApprove, onClose }: Props): ReactNode {
  const [isHeld, setIsHeld] = useState(comment.status !== 'APPROVED');
  // An unsent reply waits in the browser's storage, so that closing the dialog or the tab loses nothing.
  const key = `reply:${useSignedIn().viewer.id}:${comment.id}`;
  const [draft, setDraft] = useState(
    () => storage.read<Draft>(key) ?? { content: '', idempotencyKey: randomKey() },
  );

  function write(content: string) {
    storage.write(key, { ...draft, content });
    setDraft({ ...draft, content });
  }

  async function submit() {
    // The server checks this too, but only after the comment would have been approved.
    if (draft.content.trim() === '') throw fieldError('content', 'Write a reply first.');
    if (isHeld) await onApprove();
    setIsHeld(false);
    await send(REPLY, { input: { ...draft, postId: comment.post.id, parentId: comment.id } });
    storage.remove(key);
    toast('Your reply is published.');
    onClose();
    await refetch();
  }

  return (
    <Dialog title={`Reply to ${isolatedCommenterOf(comment)}`} onClose={onClose}>
      <blockquote className="comment-text comment-quote" dir="auto" tabIndex={0}>
        {readableText(comment)}
      </blockquote>
      <Form onSubmit={submit}>
        <TextArea
          label="Your reply"
          name="content"
          hint="Markdown works here. Ctrl+Enter sends."
          rows={6}
          maxLength={LIMITS.commentContent}
          value={draft.content}
          onChange={({ target }) => write(target.value)}
          onKeyDown={submitOnCtrlEnter}
        />
        <FormActions submit={isHeld ? 'Approve and reply' : 'Reply'} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

function submitOnCtrlEnter(event: KeyboardEvent<HTMLTextAreaElement>) {
  if (event.key !== 'Enter' || isComposing(event.nativeEvent)) return;
  if (event.ctrlKey || event.metaKey) event.currentTarget.form?.requestSubmit();
}
