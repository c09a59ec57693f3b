import type { ReactNode } from 'react';
import { useTitle } from '../ui/page.tsx';
import { usePublicSite } from './use-public-site.ts';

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
