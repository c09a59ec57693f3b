import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { send } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import { EmailField, NewPasswordField } from '../ui/account-fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { Card } from './card.tsx';
import { usePublicSite } from './use-public-site.ts';
import { IS_ADMIN_OFF, useTokenLink } from './use-token-link.ts';

const SET_PASSWORD = graphql(`
  mutation SetPassword($input: SetPasswordInput!) {
    result: setPassword(input: $input) {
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

const REQUEST_RESET = graphql(`
  mutation RequestPasswordReset($email: String!) {
    result: requestPasswordReset(email: $email) {
      userErrors {
        ...UserError
      }
    }
  }
`);

/** With a link's token it sets a password, and without one it asks for a link. */
export function PasswordScreen(): ReactNode {
  const { token, isDone, finish } = useTokenLink();
  if (!token && !isDone) return <ForgottenPassword />;

  async function setPassword({ text }: FormValues) {
    const input = { token, password: text('password') };
    finish(await send(SET_PASSWORD, { input }, { anonymous: true }), '/');
  }

  return (
    <Card title="Set your password">
      {isDone ? (
        <p role="status">Your password is set. You can now sign in with it.</p>
      ) : (
        <Form onSubmit={setPassword}>
          <NewPasswordField autoFocus />
          <FormActions submit="Set the password" />
          <Link href="/password">Ask for a new link</Link>
        </Form>
      )}
    </Card>
  );
}

function ForgottenPassword() {
  const site = usePublicSite();
  const [isSent, setIsSent] = useState(false);

  async function askForLink({ text }: FormValues) {
    await send(REQUEST_RESET, { email: text('email') }, { anonymous: true });
    setIsSent(true);
  }

  return (
    <Card title="Forgotten password">
      {isSent ? (
        <p role="status">
          If an account has this address, a link is on its way. It works for an hour.
        </p>
      ) : site?.sendsMail === false ? (
        <p>
          This blog sends no mail, so ask an admin for a password link. On the server,{' '}
          <code>npx inkgraph author link --email ADDRESS</code> prints one.
        </p>
      ) : (
        <Form onSubmit={askForLink}>
          <EmailField autoFocus />
          <FormActions submit="Send a link" />
        </Form>
      )}
      {!IS_ADMIN_OFF && <Link href="/">Back to sign-in</Link>}
    </Card>
  );
}
