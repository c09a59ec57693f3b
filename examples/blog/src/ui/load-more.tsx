import type { ErrorLike } from '@apollo/client';
import { useActionState, startTransition } from 'react';
import { messageOf } from '../api/errors.ts';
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
  fetchMore: (options: { variables: { after?: string | null } }) => Promise<unknown>;
  children: string;
}

/** The button under a list. It fetches the next page, which the cache appends to the list. */
export function LoadMore({ pageInfo, fetchMore, children }: Props) {
  const [failure, load, isLoading] = useActionState(
    () =>
      fetchMore({ variables: { after: pageInfo.endCursor } }).then(
        () => null,
        (error: ErrorLike) => messageOf(error),
      ),
    null,
  );
  if (!pageInfo.hasNextPage) return null;
  return (
    <div className="load-more">
      {failure && <p role="alert">{failure}</p>}
      <button aria-disabled={isLoading} onClick={() => isLoading || startTransition(load)}>
        {isLoading ? 'Loading…' : children}
      </button>
    </div>
  );
}
