import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import { CopyField } from '../ui/copy-field.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox, TextField } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';

const CREATE_TOKEN = graphql(`
  mutation AccountCreateToken($input: CreateApiTokenInput!) {
    result: createApiToken(input: $input) {
      token
      userErrors {
        ...UserError
      }
    }
  }
`);

/** Makes an API token. Its secret is kept only for as long as this is open. */
export function NewTokenDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [secret, setSecret] = useState<string | null>();

  async function create({ text, has }: FormValues) {
    const input = { name: text('name'), readOnly: has('readOnly') };
    setSecret((await mutate(CREATE_TOKEN, { input })).token);
  }

  return (
    <Dialog title="New API token" onClose={onClose}>
      {secret ? (
        <>
          <p>Copy it now, and keep it like a password. It will not be shown again.</p>
          <CopyField
            label="Token"
            value={secret}
            hint={
              <>
                Send it in the header <code>Authorization: Bearer TOKEN</code>.
              </>
            }
          />
          <div className="actions">
            <button type="button" className="button" onClick={onClose}>
              Done
            </button>
          </div>
        </>
      ) : (
        <Form onSubmit={create}>
          <TextField
            label="Name"
            name="name"
            autoComplete="off"
            hint="Reminds you what it is for."
          />
          <Checkbox
            label="Read-only"
            name="readOnly"
            hint="It sees all that you see, and can change nothing."
          />
          <FormActions submit="Create" onCancel={onClose} />
        </Form>
      )}
    </Dialog>
  );
}
