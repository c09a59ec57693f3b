import { useMutation } from '@apollo/client/react';
import { useViewer } from '../api/use-viewer.ts';
import { graphql } from '../generated/index.ts';
import type { CommentCardFragment } from '../generated/graphql.ts';
import { Field } from '../ui/field.tsx';
import { Form } from '../ui/form.tsx';

const ADD_COMMENT = graphql(`
  mutation AddComment($input: AddCommentInput!) {
    addComment(input: $input) {
      comment {
        ...CommentCard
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

interface Props {
  postId: string;
  parentId?: string;
  /** Not called for a comment that is held. */
  onPublished: (comment: CommentCardFragment) => void;
}

export function CommentForm({ postId, parentId, onPublished }: Props) {
  const viewer = useViewer();
  const [addComment, { data, error, loading }] = useMutation(ADD_COMMENT);

  async function send(valueOf: (field: string) => string, form: HTMLFormElement) {
    const guest = viewer ? null : { name: valueOf('name'), email: valueOf('email') || null };
    const input = { postId, parentId, guest, content: valueOf('content') };
    const comment = (await addComment({ variables: { input } })).data?.addComment?.comment;
    if (comment) form.reset();
    if (comment?.status === 'APPROVED') onPublished(comment);
  }

  return (
    <Form
      label={parentId ? 'Write a reply' : 'Write a comment'}
      fields={['content', 'name', 'email']}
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
      />
      {!viewer && (
        <div className="field-row">
          <Field name="name" label="Name" autoComplete="name" />
          <Field
            name="email"
            label="E-mail"
            hint="Optional, and seen only by moderators."
            type="email"
            autoComplete="email"
          />
        </div>
      )}
      <button className="primary" aria-disabled={loading}>
        {viewer ? `Send as ${viewer.name}` : 'Send'}
      </button>
      {data?.addComment?.comment?.status === 'PENDING' && (
        <p className="notice" role="alert">
          Thank you. Your comment is held for a moderator, and will appear once it is approved.
        </p>
      )}
    </Form>
  );
}
