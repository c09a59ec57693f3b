import { ApolloProvider } from '@apollo/client/react';
import { type ReactNode, useEffect, useRef } from 'react';
import { NavigationType, useLocation, useNavigationType } from 'react-router';
import { browserClient } from '../api/browser-client.ts';
import type { LayoutData } from './layout.ts';
import { SiteContext } from './site-context.ts';
import { SiteFooter } from './site-footer.tsx';
import { SiteHeader } from './site-header.tsx';

export function SiteLayout({ layout, children }: { layout: LayoutData; children: ReactNode }) {
  const main = useFocusOnNavigation();
  return (
    <SiteContext value={layout.site}>
      <ApolloProvider client={browserClient(layout.apiUrl)}>
        <a className="skip-link" href="#main">
          Skip to content
        </a>
        <SiteHeader menu={layout.headerMenu} />
        <main id="main" ref={main} tabIndex={-1}>
          {children}
        </main>
        <SiteFooter menu={layout.footerMenu} />
      </ApolloProvider>
    </SiteContext>
  );
}

/** Following a link does not reload the page, so the focus must be moved to the new content. */
function useFocusOnNavigation() {
  const target = useRef<HTMLElement>(null);
  const { key } = useLocation();
  const isNewPage = useNavigationType() === NavigationType.Push;
  useEffect(() => {
    if (isNewPage) target.current?.focus({ preventScroll: true });
  }, [key, isNewPage]);
  return target;
}
