import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** A short line above the title. */
  kicker?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, kicker, children }: Props) {
  return (
    <header className="page-header">
      {kicker && <p className="kicker">{kicker}</p>}
      <h1 dir="auto">{title}</h1>
      {children}
    </header>
  );
}
