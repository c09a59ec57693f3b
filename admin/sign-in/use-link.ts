import { useState } from 'react';
import { useLocation } from 'wouter';
import { useLocationProperty } from 'wouter/use-browser-location';
import { queryClient } from '../api/client.ts';
import { startSession } from '../api/session.ts';

/** With `ADMIN=false`, the server has only the pages that links open. */
export const IS_ADMIN_OFF = 'linksOnly' in document.documentElement.dataset;

interface Link {
  /** What follows `#` in the link. Empty if the page was opened without one. */
  readonly token: string;
  /** Whether the link was used on a server whose admin is turned off. */
  readonly isDone: boolean;
  /** Signs in and goes to `path`. Either way, the token leaves the address. */
  readonly finish: (payload: Parameters<typeof startSession>[0], path: string) => void;
}

/** For a page that a setup link or a password link opens. */
export function useLink(): Link {
  const [here, navigate] = useLocation();
  const [isDone, setIsDone] = useState(false);
  return {
    token: useLocationProperty(() => location.hash.slice(1)),
    isDone,
    finish(payload, path) {
      if (IS_ADMIN_OFF) setIsDone(true);
      else startSession(payload);
      queryClient.clear();
      navigate(IS_ADMIN_OFF ? here : path, { replace: true });
    },
  };
}
