import { makeVar } from '@apollo/client';
import { cache } from './cache.ts';

const TOKEN = 'inkgraph-token';

/** True from when the server refuses the token until the next sign-in. */
export const sessionExpired = makeVar(false);

export function currentToken(): string | null {
  return localStorage.getItem(TOKEN);
}

export function startSession(token: string): void {
  localStorage.setItem(TOKEN, token);
  sessionExpired(false);
  forgetViewer();
}

export function endSession(): void {
  localStorage.removeItem(TOKEN);
  forgetViewer();
}

/** Evicts the two fields that depend on the viewer, so that components which use them refetch. */
function forgetViewer(): void {
  cache.evict({ fieldName: 'viewer' });
  cache.evict({ fieldName: 'comments' });
  cache.gc();
}

// Another tab has signed in or out.
addEventListener('storage', ({ key }) => {
  if (key === TOKEN) forgetViewer();
});
