import { useMutation } from '@apollo/client/react';
import { graphql } from '../generated/index.ts';
import { Field } from '../ui/field.tsx';
import { Form } from '../ui/form.tsx';
import { GuestFields } from './guest-fields.tsx';
import { saveGuest, useGuest } from './guest.ts';
import { useDraft } from './use-draft.ts';

graphql(`
  fragment OwnComment on Comment {
    ...CommentCard
    content
    post {
      id
    }
  }
`);

const ADD_COMMENT = graphql(`
  mutation AddComment($input: AddCommentInput!) {
    addComment(input: $input) {
      comment {
        ...OwnComment
      }
      guestToken
      editableUntil
      userErrors {
        ...Problem
      }
    }
  }
`);

interface Props {
  postId: string;
  parentId?: string;
  onSent?: () => void;
}

export function CommentForm({ postId, parentId, onSent }: Props) {
  const guest = useGuest();
  const [content, setContent] = useDraft(parentId ?? postId);
  const [addComment, { data, error, loading }] = useMutation(ADD_COMMENT);

  async function send(valueOf: (field: string) => string) {
    const details = {
      name: valueOf('name'),
      email: valueOf('email') || null,
      website: valueOf('website') || null,
    };
    const notifyOfReplies = valueOf('notifyOfReplies') !== '';
    const input = {
      ...{ postId, parentId, content, notifyOfReplies },
      ...{ guest: details, guestToken: guest?.token, honeypot: valueOf('subject') },
    };
    const result = (await addComment({ variables: { input } })).data?.addComment;
    if (!result?.comment || !result.guestToken || !result.editableUntil) return;

    // This browser's clock may differ from the server's, so count the minutes from now.
    const timeToEdit = Date.parse(result.editableUntil) - Date.parse(result.comment.createdAt);
    const own = { comment: result.comment, editableUntil: Date.now() + timeToEdit };
    const comments = [...(guest?.comments ?? []), own];
    saveGuest({ details, notifyOfReplies, token: result.guestToken, comments });
    setContent('');
    onSent?.();
  }

  const status = data?.addComment?.comment?.status;
  return (
    <Form
      label={parentId ? 'Write a reply' : 'Write a comment'}
      fields={['content', 'name', 'email', 'website']}
      userErrors={data?.addComment?.userErrors}
      error={error}
      loading={loading}
      onSubmit={send}
    >
      <Field
        name="content"
        label={parentId ? 'Your reply' : 'Your comment'}
        hint="Markdown works."
        type="multiline"
        autoFocus={!!parentId}
        value={content}
        onChange={({ target }) => setContent(target.value)}
      />
      <GuestFields guest={guest} />
      {/* People never see this field, and a program that fills it in is taken for a spammer. */}
      <input name="subject" autoComplete="off" hidden />
      <div className="actions">
        <button className="primary" aria-disabled={loading}>
          Send
        </button>
      </div>
      {status && (
        <p className="notice" role="status">
          {status === 'PENDING'
            ? 'Thank you. Your comment was sent to a moderator.'
            : 'Thank you. Your comment is public.'}
        </p>
      )}
    </Form>
  );
}
