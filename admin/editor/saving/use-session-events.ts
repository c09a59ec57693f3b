import { useEffect } from 'react';
import { refetch } from '../../api/client.ts';
import { session as signIn } from '../../api/session.ts';
import type { PostSession } from './post-session.ts';

/** Opens and closes the session with its component, and tells it what happens to the tab. */
export function useSessionEvents(session: PostSession): void {
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    const refresh = () => void session.refresh();
    const onVisibilityChange = () => void (document.hidden ? session.save() : session.refresh());
    document.addEventListener('visibilitychange', onVisibilityChange, { signal });
    addEventListener('online', refresh, { signal });
    const unsubscribe = signIn.subscribe(() => signIn.get()?.hasExpired || refresh());
    session.open();
    return () => {
      stop.abort();
      unsubscribe();
      // The list that the writer has gone to must show the last save.
      const { hasUnsaved } = session.state.get();
      void session.close().then(() => (hasUnsaved ? refetch() : undefined));
    };
  }, [session]);
}
