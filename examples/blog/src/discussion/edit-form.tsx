import { useMutation } from '@apollo/client/react';
import { ignoreRejection } from '../api/errors.ts';
import { graphql } from '../generated/index.ts';
import type { OwnCommentFragment } from '../generated/graphql.ts';
import { Field } from '../ui/field.tsx';
import { Form } from '../ui/form.tsx';
import { changeOwnComments } from './guest.ts';

const UPDATE_COMMENT = graphql(`
  mutation UpdateComment($id: ID!, $content: String!, $guestToken: String!) {
    updateComment(id: $id, input: { content: $content }, guestToken: $guestToken) {
      comment {
        ...OwnComment
      }
      userErrors {
        ...Problem
      }
    }
  }
`);

const DELETE_COMMENT = graphql(`
  mutation DeleteComment($id: ID!, $guestToken: String!) {
    deleteComment(id: $id, guestToken: $guestToken) {
      deletedId
      userErrors {
        ...Problem
      }
    }
  }
`);

interface Props {
  comment: OwnCommentFragment;
  guestToken: string;
  onSaved: () => void;
  onDeleted: (id: string) => void;
}

/** Lets a guest correct or withdraw a comment of their own. */
export function EditForm({ comment: { id, content }, guestToken, onSaved, onDeleted }: Props) {
  const [updateComment, update] = useMutation(UPDATE_COMMENT);
  const [deleteComment, deletion] = useMutation(DELETE_COMMENT);

  async function save(valueOf: (field: string) => string) {
    deletion.reset();
    const variables = { id, guestToken, content: valueOf('content') };
    const comment = (await updateComment({ variables })).data?.updateComment?.comment;
    if (!comment) return;
    changeOwnComments((all) =>
      all.map((own) => (own.comment.id === id ? { ...own, comment } : own)),
    );
    onSaved();
  }

  async function remove() {
    update.reset();
    const { data } = await deleteComment({ variables: { id, guestToken } });
    if (!data?.deleteComment?.deletedId) return;
    changeOwnComments((all) => all.filter((own) => own.comment.id !== id));
    onDeleted(id);
  }

  const loading = update.loading || deletion.loading;
  return (
    <Form
      label="Edit your comment"
      fields={['content']}
      userErrors={(update.data?.updateComment ?? deletion.data?.deleteComment)?.userErrors}
      error={update.error ?? deletion.error}
      loading={loading}
      onSubmit={save}
    >
      <Field name="content" label="New text" type="multiline" defaultValue={content} autoFocus />
      <div className="actions">
        <button className="primary" aria-disabled={loading}>
          Save
        </button>
        <button type="button" className="plain" onClick={() => remove().catch(ignoreRejection)}>
          Delete comment
        </button>
      </div>
    </Form>
  );
}
