import { useMutation } from '@apollo/client/react';
import { NavLink } from 'react-router';
import { endSession } from '../api/session.ts';
import { useViewer } from '../api/use-viewer.ts';
import { graphql } from '../generated/index.ts';

const SIGN_OUT = graphql(`
  mutation SignOut {
    signOut {
      userErrors {
        code
      }
    }
  }
`);

export function AccountLinks() {
  const viewer = useViewer();
  const [signOut] = useMutation(SIGN_OUT);
  if (!viewer) return <NavLink to="/sign-in">Sign in</NavLink>;
  return (
    <>
      {viewer.role !== 'MEMBER' && <NavLink to="/moderation">Moderation</NavLink>}
      {/* This browser forgets the token even if the server cannot be reached. */}
      <button className="plain" onClick={() => signOut().then(endSession, endSession)}>
        Sign out
      </button>
    </>
  );
}
