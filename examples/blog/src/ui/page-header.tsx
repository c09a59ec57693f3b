import type { ReactNode } from 'react';
import { PageTitle } from './page-title.tsx';

interface Props {
  title: string;
  /** A word or two above the title. */
  kicker?: string;
  children?: ReactNode;
}

export function PageHeader({ title, kicker, children }: Props) {
  return (
    <header className="page-header">
      <PageTitle of={title} />
      {kicker && <p className="kicker">{kicker}</p>}
      <h1 dir="auto">{title}</h1>
      {children}
    </header>
  );
}
