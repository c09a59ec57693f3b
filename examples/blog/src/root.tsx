import type { ReactNode } from 'react';
import {
  isRouteErrorResponse,
  Links,
  Meta,
  Outlet,
  Scripts,
  ScrollRestoration,
  useMatches,
} from 'react-router';
import type { Route } from './+types/root.ts';
import './styles/index.css';
import { NotFound } from './ui/not-found.tsx';
import { PageHeader } from './ui/page-header.tsx';

// The root has no loader, because that would be a second GraphQL request for every page.

export function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang={useLanguage()}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <Meta />
        <Links />
      </head>
      <body>
        {children}
        <ScrollRestoration />
        <Scripts />
      </body>
    </html>
  );
}

export default function Root() {
  return <Outlet />;
}

/** Shown when a page has no data, so it has no menus either. */
export function ErrorBoundary({ error }: Route.ErrorBoundaryProps) {
  const isMissing = isRouteErrorResponse(error) && error.status < 500;
  return (
    <main>
      <title>{isMissing ? 'Not found' : 'Not available'}</title>
      {isMissing ? (
        <NotFound />
      ) : (
        <PageHeader title="The blog cannot be reached" kicker="Not available">
          <p className="lede">
            Please <a href="">try again</a> in a moment.
          </p>
        </PageHeader>
      )}
    </main>
  );
}

/** The `language` in the data of the current page. */
function useLanguage(): string {
  const page = useMatches().at(-1)?.loaderData;
  const language = page instanceof Object && 'language' in page ? page.language : null;
  return typeof language === 'string' ? language : 'en';
}
