import { useMutation } from '@apollo/client/react';
import { Navigate } from 'react-router';
import { startSession } from '../api/session.ts';
import { useViewer } from '../api/use-viewer.ts';
import { graphql } from '../generated/index.ts';
import { Field } from '../ui/field.tsx';
import { Form } from '../ui/form.tsx';
import { PageHeader } from '../ui/page-header.tsx';

const SIGN_IN = graphql(`
  mutation SignIn($input: SignInInput!) {
    signIn(input: $input) {
      token
      userErrors {
        ...Problem
      }
    }
  }
`);

export function SignInPage() {
  const viewer = useViewer();
  // Bypass the cache, which would otherwise store the password and the token.
  const [signIn, { data, error, loading }] = useMutation(SIGN_IN, { fetchPolicy: 'no-cache' });
  if (viewer) return <Navigate to={viewer.role === 'MEMBER' ? '/' : '/moderation'} replace />;

  async function send(valueOf: (field: string) => string) {
    const input = { email: valueOf('email'), password: valueOf('password') };
    const token = (await signIn({ variables: { input } })).data?.signIn?.token;
    if (token) startSession(token);
  }

  return (
    <div className="narrow">
      <PageHeader title="Sign in">
        <p className="lede">To approve comments, and write under your own name.</p>
      </PageHeader>
      <Form
        label="Sign in"
        fields={['email', 'password']}
        userErrors={data?.signIn?.userErrors}
        error={error}
        loading={loading}
        onSubmit={send}
      >
        <Field name="email" label="E-mail" type="email" autoComplete="username" autoFocus />
        <Field name="password" label="Password" type="password" autoComplete="current-password" />
        <button className="primary" aria-disabled={loading}>
          Sign in
        </button>
      </Form>
    </div>
  );
}
