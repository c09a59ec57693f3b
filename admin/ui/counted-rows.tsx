import type { ReactNode } from 'react';

interface Props {
  /** Such as "12 posts". */
  readonly count: string;
  /** The `li` elements. */
  readonly children: ReactNode;
}

/** A list's rows, below their count. A screen reader announces the count when a filter changes it. */
export function CountedRows({ count, children }: Props): ReactNode {
  return (
    <div>
      <p className="count" role="status">
        {count}
      </p>
      <ul className="rows">{children}</ul>
    </div>
  );
}
