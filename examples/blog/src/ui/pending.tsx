import type { ErrorLike } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { messageOf, shownByHook } from '../api/errors.ts';

/** Shown in place of data that is still loading, or that failed to load. */
export function Pending({ error }: { error?: ErrorLike }) {
  const client = useApolloClient();
  if (!error) return <div className="skeleton" role="status" aria-label="Loading" />;
  return (
    <div className="empty" role="alert">
      <p>{messageOf(error)}</p>
      <button onClick={() => client.refetchObservableQueries().catch(shownByHook)}>
        Try again
      </button>
    </div>
  );
}
