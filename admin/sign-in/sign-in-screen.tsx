import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { refetch, send } from '../api/client.ts';
import { forgetSession, startSession } from '../api/session.ts';
import { graphql } from '../generated/gql.ts';
import { EmailField, PasswordField } from '../ui/account-fields.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { Card } from './card.tsx';

const SIGN_IN = graphql(`
  mutation SignIn($input: SignInInput!) {
    result: signIn(input: $input) {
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

async function signIn({ text }: FormValues) {
  const input = { email: text('email'), password: text('password') };
  startSession(await send(SIGN_IN, { input }, { anonymous: true }));
  await refetch();
}

/** It stands in for whichever screen was asked for, which follows once the person has signed in. */
export function SignInScreen(): ReactNode {
  return (
    <Card title="Sign in">
      <Form onSubmit={signIn}>
        <EmailField autoFocus />
        <PasswordField />
        <FormActions submit="Sign in" />
      </Form>
      <Link href="/password">Forgotten your password?</Link>
    </Card>
  );
}

/** Covers the screen of an expired session, so that what was typed there stays. */
export function SignInAgain({ email }: { email: string }): ReactNode {
  return (
    <Dialog title="Your session has ended">
      <Form onSubmit={signIn}>
        <p className="quiet">Sign in again to go on where you were.</p>
        <EmailField defaultValue={email} readOnly />
        <PasswordField />
        <FormActions submit="Sign in">
          <button type="button" className="button subtle" onClick={forgetSession}>
            Sign out
          </button>
        </FormActions>
      </Form>
    </Dialog>
  );
}
