import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { UPDATE_AUTHOR } from '../account/account-operations.ts';
import { refetch, send } from '../api/client.ts';
import { Store } from '../api/store.ts';
import { useSignedIn } from '../api/viewer.ts';
import type { Role } from '../generated/graphql.ts';
import { EmailField } from '../ui/account-fields.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { bindText, useDraft } from '../ui/draft.ts';
import { TextField } from '../ui/fields.tsx';
import { Form, FormActions } from '../ui/form.tsx';
import { RadioField } from '../ui/radio-field.tsx';
import { toast } from '../ui/toasts.tsx';
import type { PersonDialogProps } from './person-row.tsx';
import { ROLE_CHOICES } from './roles.ts';

interface Values {
  readonly name: string;
  readonly email: string;
  readonly role: Role;
}

export function EditPersonDialog({ person, onClose }: PersonDialogProps): ReactNode {
  const { viewer } = useSignedIn();
  const [, navigate] = useLocation();
  const [edits] = useState(() => new Store<Partial<Values>>({}));
  const { id, name, email, role } = person;
  const draft = useDraft(edits, { name, email: email ?? '', role: role ?? 'MEMBER' });
  const givesUpAdminRole = id === viewer.id && draft.values.role !== 'ADMIN';

  async function save(input: Partial<Values>) {
    await send(UPDATE_AUTHOR, { id, input });
    if (givesUpAdminRole) navigate('/account');
    await refetch();
    onClose();
    toast('Saved.');
  }

  return (
    <Dialog title="Edit the account" onClose={onClose}>
      <Form onSubmit={() => draft.save(save)}>
        <TextField label="Name" autoComplete="off" {...bindText(draft, 'name')} />
        <EmailField
          autoComplete="off"
          hint={!email && 'They cannot sign in without one.'}
          {...bindText(draft, 'email')}
        />
        <RadioField
          label="Role"
          name="role"
          choices={ROLE_CHOICES}
          value={draft.values.role}
          onChange={(chosen) => draft.edit({ role: chosen })}
        />
        {givesUpAdminRole && (
          <p className="notice warning">
            A blog always needs an admin. If you step down, only another one can give you the role
            back.
          </p>
        )}
        <FormActions submit="Save" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
