import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { refetch, send } from '../api/client.ts';
import { startSession } from '../api/session.ts';
import { useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import { NewPasswordField, PasswordField } from '../ui/account-fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { toast } from '../ui/toasts.tsx';
import type { Account } from './account-operations.ts';

const CHANGE_PASSWORD = graphql(`
  mutation AccountChangePassword($input: ChangePasswordInput!) {
    result: changePassword(input: $input) {
      token
      author {
        id
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

async function changePassword({ text, reset }: FormValues) {
  const input = { currentPassword: text('currentPassword'), newPassword: text('newPassword') };
  // The old token has now ended, so nothing may be read until the new one is stored.
  startSession(await send(CHANGE_PASSWORD, { input }));
  reset();
  toast('Your password is changed.');
  await refetch();
}

export function PasswordForm({ account }: { account: Account }): ReactNode {
  const { sendsMail } = useSignedIn().site;
  if (!account.hasPassword) {
    return (
      <p className="quiet">
        You have no password yet. To choose one,{' '}
        {sendsMail ? (
          <Link href="/password">have a link mailed to you</Link>
        ) : (
          'ask an admin for a link'
        )}
        .
      </p>
    );
  }
  return (
    <Form label="Change your password" onSubmit={changePassword}>
      <p className="quiet">A change signs you out everywhere else. Your API tokens keep working.</p>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={account.email ?? ''} />
      <div className="field-pair">
        <PasswordField label="Current password" name="currentPassword" />
        <NewPasswordField label="New password" name="newPassword" />
      </div>
      <FormActions submit="Change password" tone="plain" />
    </Form>
  );
}
