import { EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Target } from './menu-items.ts';

/** The title and the kind of what a menu item leads to, and why readers do not see it. */
export function TargetSummary({ id, target }: { id?: string; target: Target }): ReactNode {
  return (
    <>
      <bdi className="truncate">{target.title}</bdi>
      <span id={id} className="menu-target-notes">
        {target.hiddenBecause && (
          <span className="badge warning" title="Readers do not see this item, or those under it">
            <EyeOff role="img" aria-label="Hidden:" /> {target.hiddenBecause}
          </span>
        )}
        <span className="count">{target.kind}</span>
      </span>
    </>
  );
}
