import type { ReactNode } from 'react';
import { mutate } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import { countOf } from '../ui/count-of.ts';
import { Dialog } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { toast } from '../ui/toasts.tsx';

const ERASE_GUEST = graphql(`
  mutation CommentEraseGuest($email: String!) {
    result: eraseGuest(email: $email) {
      deletedCount
      userErrors {
        ...UserError
      }
    }
  }
`);

interface Props {
  /** The address to start with. May be empty. */
  readonly email: string;
  readonly onErased: () => void;
  readonly onClose: () => void;
}

/** For admins, when a guest asks to be forgotten. */
export function EraseGuestDialog({ email, onErased, onClose }: Props): ReactNode {
  async function erase(values: FormValues) {
    const { deletedCount } = await mutate(ERASE_GUEST, { email: values.text('email') });
    toast(
      deletedCount
        ? `Erased the guest and ${countOf(deletedCount, 'comment')}.`
        : 'No guest comment has that address.',
    );
    onErased();
    onClose();
  }

  return (
    <Dialog title="Erase a guest" onClose={onClose}>
      <Form onSubmit={erase}>
        <p>
          This deletes every guest comment with the address, on every post, and forgets the address.
          Replies by others stay. It cannot be undone.
        </p>
        <TextField
          label="E-mail address"
          name="email"
          inputMode="email"
          autoComplete="off"
          defaultValue={email}
        />
        <FormActions submit="Erase" tone="danger" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
