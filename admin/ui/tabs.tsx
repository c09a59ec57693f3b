import type { ReactNode } from 'react';
import { Link, useLocation, useSearchParams } from 'wouter';
import { withParam } from './use-param.ts';

interface Props {
  readonly label: string;
  readonly param: string;
  readonly current: string;
  /** The default tab has the empty value. */
  readonly tabs: readonly { value: string; label: string }[];
}

/** Links that set one parameter of the address, and keep the others. */
export function Tabs({ label, param, current, tabs }: Props): ReactNode {
  const [params] = useSearchParams();
  const [path] = useLocation();
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link
          key={tab.value}
          href={withParam(path, params, param, tab.value)}
          aria-current={tab.value === current ? 'page' : undefined}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
