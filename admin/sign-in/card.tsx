import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { request } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { PublicSiteQuery } from '../generated/graphql.ts';
import { useTitle } from '../ui/page.tsx';

const PUBLIC_SITE = graphql(`
  query PublicSite {
    site {
      title
      sendsMail
    }
  }
`);

/** Reads without the stored token, which may have expired. Undefined until the site has arrived. */
export function usePublicSite(): PublicSiteQuery['site'] | undefined {
  const queryFn = () => request(PUBLIC_SITE, {}, { anonymous: true });
  return useQuery({ queryKey: ['public site'], queryFn }).data?.site;
}

/** The frame of the screens that need no sign-in. */
export function Card({ title, children }: { title: string; children: ReactNode }): ReactNode {
  useTitle(title);
  return (
    <div className="card-page">
      <header dir="auto">{usePublicSite()?.title}</header>
      <main className="stack">
        <h1>{title}</h1>
        {children}
      </main>
    </div>
  );
}
