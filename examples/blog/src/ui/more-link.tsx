import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql } from '../generated/index.ts';
import type { NextPageFragment } from '../generated/graphql.ts';

graphql(`
  fragment NextPage on PageInfo {
    hasNextPage
    endCursor
  }
`);

interface Props {
  pageInfo: NextPageFragment;
  /** The id of the element to scroll to. */
  anchor?: string;
  children: ReactNode;
}

/** Links to the same page with `?after=CURSOR`, if its list goes on. */
export function MoreLink({ pageInfo: { hasNextPage, endCursor }, anchor, children }: Props) {
  if (!hasNextPage || !endCursor) return null;
  const search = String(new URLSearchParams({ after: endCursor }));
  return (
    <p className="pager">
      <Link to={{ search, hash: anchor }} rel="next">
        {children}
      </Link>
    </p>
  );
}
