import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client.ts';
import { messageOf } from '../api/errors.ts';
import { useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import type { PeopleRowFragment, Role } from '../generated/graphql.ts';
import { EmailField } from '../ui/account-fields.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { RadioField } from '../ui/radio-field.tsx';
import { toast } from '../ui/toasts.tsx';
import { createLink, LinkToCopy, type PasswordLink } from './password-link.tsx';
import { ROLE_CHOICES } from './roles.ts';

const CREATE_AUTHOR = graphql(`
  mutation PeopleCreate($input: CreateAuthorInput!) {
    result: createAuthor(input: $input) {
      author {
        ...PeopleRow
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

interface Props {
  /** Called if the account was made and its link was not. Inviting again would then be refused. */
  readonly onLinkFailure: (person: PeopleRowFragment) => void;
  readonly onClose: () => void;
}

/** Makes an account, and shows its password link. */
export function InviteDialog({ onLinkFailure, onClose }: Props): ReactNode {
  const { sendsMail } = useSignedIn().site;
  const [role, setRole] = useState<Role>('WRITER');
  const [made, setMade] = useState<PasswordLink | null>(null);

  async function invite({ text }: FormValues) {
    const input = { name: text('name'), email: text('email'), role };
    const { author } = await mutate(CREATE_AUTHOR, { input });
    if (!author) return;
    try {
      setMade(await createLink(author, { isMailed: sendsMail }));
    } catch (error) {
      toast(`The account is made, but has no link yet. ${messageOf(error)}`, { isError: true });
      onLinkFailure(author);
    }
  }

  return (
    <Dialog title={made ? 'The account is ready' : 'Invite someone'} onClose={onClose}>
      {made ? (
        <LinkToCopy made={made} onClose={onClose} />
      ) : (
        <Form onSubmit={invite}>
          <TextField label="Name" name="name" autoComplete="off" />
          <EmailField
            autoComplete="off"
            hint={
              sendsMail
                ? 'They get a mail with a link, and choose their own password.'
                : 'This server sends no mail, so you get a link to pass on.'
            }
          />
          <RadioField
            label="Role"
            name="role"
            choices={ROLE_CHOICES}
            value={role}
            onChange={setRole}
          />
          <FormActions submit="Invite" onCancel={onClose} />
        </Form>
      )}
    </Dialog>
  );
}
