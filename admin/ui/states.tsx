import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { messageOf } from '../api/errors.ts';
import type { PagedList } from '../api/queries.ts';

export function Loading(): ReactNode {
  return (
    <p className="state loading" role="status">
      Loading…
    </p>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="state">
      <p className="state-title">{title}</p>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Failure({ error, retry }: { error: unknown; retry: () => unknown }): ReactNode {
  return (
    <div className="notice error" role="alert">
      <span>{messageOf(error)}</span>
      <button type="button" className="button small" onClick={() => void retry()}>
        Try again
      </button>
    </div>
  );
}

interface LoadedProps<Data> {
  readonly query: UseQueryResult<Data>;
  readonly children: (data: Data) => ReactNode;
}

/** Shows a query's data, or that it is loading or has failed. A form in it outlives a failed refresh. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failure error={query.error} retry={query.refetch} /> : <Loading />;
}

interface ListProps<Node> {
  readonly list: PagedList<Node>;
  /** What to show if there are no rows, usually an `Empty`. */
  readonly empty: ReactNode;
  readonly children: (nodes: readonly Node[]) => ReactNode;
}

/** Shows a paged list, with its loading, empty and error states and a button for the next page. */
export function List<Node>({ list, empty, children }: ListProps<Node>): ReactNode {
  const { nodes, error } = list;
  const failure = error && <Failure error={error} retry={list.refetch} />;
  if (!nodes || (list.isOutdated && nodes.length === 0)) return failure ?? <Loading />;
  return (
    <div className="list" aria-busy={list.isOutdated}>
      {failure}
      {nodes.length > 0 ? children(nodes) : empty}
      {list.hasMore && (
        <button type="button" className="button more" onClick={() => void list.loadMore()}>
          Show more
        </button>
      )}
    </div>
  );
}
