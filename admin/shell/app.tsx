import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { hasCode } from '../api/errors.ts';
import { useData } from '../api/queries.ts';
import { session } from '../api/session.ts';
import { useStore } from '../api/store.ts';
import { SignedIn, VIEWER } from '../api/viewer.ts';
import { PasswordScreen } from '../sign-in/password-screen.tsx';
import { SetupScreen } from '../sign-in/setup-screen.tsx';
import { SignInAgain, SignInScreen } from '../sign-in/sign-in-screen.tsx';
import { Loaded } from '../ui/states.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { Screens } from './screens.tsx';

export function App(): ReactNode {
  const current = useStore(session);
  return (
    <ErrorBoundary>
      <Switch>
        <Route path="/setup" component={SetupScreen} />
        <Route path="/password" component={PasswordScreen} />
        <Route>
          {current ? <SignedInApp hasExpired={current.hasExpired} /> : <SignInScreen />}
        </Route>
      </Switch>
    </ErrorBoundary>
  );
}

function SignedInApp({ hasExpired }: { hasExpired?: boolean }) {
  const query = useData(VIEWER, {});
  if (!query.data && hasCode(query.error, 'UNAUTHENTICATED')) return <SignInScreen />;
  return (
    <Loaded query={query}>
      {({ viewer, site }) =>
        viewer ? (
          <SignedIn value={{ viewer, site }}>
            <Screens />
            {hasExpired && <SignInAgain email={viewer.email ?? ''} />}
          </SignedIn>
        ) : (
          <SignInScreen />
        )
      }
    </Loaded>
  );
}
