import type { ReactNode } from 'react';
import { refetch, send } from '../api/client.ts';
import { useWholeList } from '../api/queries.ts';
import { forgetSession } from '../api/session.ts';
import { useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import { AUTHOR_CHOICES } from '../posts/post-choices.ts';
import { Dialog } from '../ui/dialog.tsx';
import { SelectField } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { Failure } from '../ui/states.tsx';
import { toast } from '../ui/toasts.tsx';
import type { PersonDialogProps } from './person-row.tsx';

const DELETE_AUTHOR = graphql(`
  mutation PeopleDelete($id: ID!, $transferPostsTo: ID) {
    result: deleteAuthor(id: $id, transferPostsTo: $transferPostsTo) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export function DeletePersonDialog({ person, onClose }: PersonDialogProps): ReactNode {
  const isSelf = useSignedIn().viewer.id === person.id;
  const authors = useWholeList(AUTHOR_CHOICES, {});
  const recipients = authors.data?.filter(({ id }) => id !== person.id) ?? [];
  const isAmbiguous = (name: string) =>
    recipients.filter((other) => other.name === name).length > 1;

  async function deletePerson({ text }: FormValues) {
    await send(DELETE_AUTHOR, { id: person.id, transferPostsTo: text('transferPostsTo') || null });
    if (isSelf) return forgetSession();
    await refetch();
    onClose();
    toast('The account is deleted.');
  }

  return (
    <Dialog title={isSelf ? 'Delete your own account?' : 'Delete this account?'} onClose={onClose}>
      <Form onSubmit={deletePerson}>
        <p>
          The account of <bdi>{person.name}</bdi> goes, with its comments and API tokens. This
          cannot be undone.{isSelf && ' You will be signed out.'}
        </p>
        <SelectField
          label="Give the posts to"
          name="transferPostsTo"
          hint="Needed if the account has any post or page, even a draft or one in the trash."
        >
          <option value="">{authors.isPending ? 'Loading…' : 'Nobody'}</option>
          {recipients.map(({ id, name, slug }) => (
            <option key={id} value={id}>
              {isAmbiguous(name) ? `${name} (${slug})` : name}
            </option>
          ))}
        </SelectField>
        {authors.error && <Failure error={authors.error} retry={authors.refetch} />}
        <FormActions submit="Delete" tone="danger" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
