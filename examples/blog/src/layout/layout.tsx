import { useReactiveVar } from '@apollo/client/react';
import { useEffect, useRef } from 'react';
import { Link, Outlet, ScrollRestoration, useLocation } from 'react-router';
import { sessionExpired } from '../api/session.ts';
import { useSite } from '../api/use-site.ts';
import { SiteFooter } from './site-footer.tsx';
import { SiteHeader } from './site-header.tsx';

export function Layout() {
  const site = useSite();
  const hasExpired = useReactiveVar(sessionExpired);
  const main = useFocusOnNavigation();
  return (
    <>
      <a className="skip-link" href="#main">
        Skip to content
      </a>
      <SiteHeader />
      <main id="main" ref={main} tabIndex={-1} lang={site?.language}>
        {hasExpired && (
          <p className="notice" role="alert">
            Your session has ended. <Link to="/sign-in">Sign in again</Link>, or go on as a guest.
          </p>
        )}
        <Outlet />
      </main>
      <SiteFooter />
      <ScrollRestoration />
    </>
  );
}

/** Navigation does not reload the page, so the focus must be moved to the new content. */
function useFocusOnNavigation() {
  const target = useRef<HTMLElement>(null);
  const { pathname } = useLocation();
  const shown = useRef(pathname);
  useEffect(() => {
    const hasFocus = target.current?.contains(document.activeElement);
    if (shown.current !== pathname && !hasFocus) target.current?.focus({ preventScroll: true });
    shown.current = pathname;
  }, [pathname]);
  return target;
}
