import { useState } from 'react';
import { useLocation } from 'wouter';
import { useLocationProperty } from 'wouter/use-browser-location';
import { queryClient } from '../api/client.ts';
import { startSession } from '../api/session.ts';

/** With `ADMIN=false`, the server has only the pages that links open. */
export const IS_ADMIN_OFF = 'linksOnly' in document.documentElement.dataset;

interface TokenLink {
  /** What follows `#` in the link. Empty if the page was opened without one. */
  readonly token: string;
  /** Whether the link was used on a server whose admin is turned off. */
  readonly isDone: boolean;
  /** Takes the token out of the address and, unless the admin is off, signs in and goes to `path`. */
  readonly finish: (payload: Parameters<typeof startSession>[0], path: string) => void;
}

/** For a page that a setup link or a password link opens. */
export function useTokenLink(): TokenLink {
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
