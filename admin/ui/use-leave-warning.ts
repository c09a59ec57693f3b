import { useWindowEvent } from './use-window-event.ts';

/** Makes the browser ask before the tab is closed or reloaded, if something would be lost. */
export function useLeaveWarning(hasUnsaved: () => boolean): void {
  useWindowEvent('beforeunload', (event) => {
    if (hasUnsaved()) event.preventDefault();
  });
}
