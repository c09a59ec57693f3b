import { type ReactNode, useEffect } from 'react';

/** Names the browser's tab. */
export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Inkgraph`;
  }, [title]);
}

interface PageProps {
  readonly title: string;
  /** The screen's main button, shown beside the heading. */
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, action, children }: PageProps): ReactNode {
  useTitle(title);
  return (
    <div className="page">
      <div className="page-head">
        <h1>{title}</h1>
        {action}
      </div>
      {children}
    </div>
  );
}
