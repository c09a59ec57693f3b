import type { ReactNode } from 'react';
import { send } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import { EmailField, NewPasswordField } from '../ui/account-fields.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { Card } from './card.tsx';
import { useTokenLink } from './use-token-link.ts';

const CREATE_FIRST_ADMIN = graphql(`
  mutation CreateFirstAdmin($input: CreateFirstAdminInput!) {
    result: createFirstAdmin(input: $input) {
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

/** The first run: the link that a server with no admin prints opens this. */
export function SetupScreen(): ReactNode {
  const { token, isDone, finish } = useTokenLink();

  async function create({ text }: FormValues) {
    const input = { token, name: text('name'), email: text('email'), password: text('password') };
    finish(await send(CREATE_FIRST_ADMIN, { input }, { anonymous: true }), '/posts/new');
  }

  return (
    <Card title="Set up your blog">
      {isDone ? (
        <p role="status">You are the admin of this blog, and can sign in through its API.</p>
      ) : token ? (
        <Form onSubmit={create}>
          <p className="quiet">This blog has no admin yet. Make your account.</p>
          <TextField label="Name" name="name" autoComplete="name" autoFocus />
          <EmailField />
          <NewPasswordField />
          <FormActions submit="Create account" />
        </Form>
      ) : (
        <p>Open the whole link that the server printed when it started.</p>
      )}
    </Card>
  );
}
