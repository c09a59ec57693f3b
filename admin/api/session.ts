import { storage } from './storage.ts';
import { Store } from './store.ts';

interface Session {
  readonly token: string;
  readonly authorId: string;
  /** Set once the server has refused the token. */
  readonly hasExpired?: boolean;
}

const KEY = 'session';

/** Who is signed in. Every tab of a browser has the same session. */
export const session = new Store(storage.read<Session>(KEY));

storage.watch(KEY, () => {
  const [own, other] = [session.get(), storage.read<Session>(KEY)];
  if (own && other?.authorId !== own.authorId) location.reload();
  else session.set(other);
});

/** Takes the payload of a mutation that signs in. */
export function startSession(payload: {
  readonly token?: string | null;
  readonly author?: { readonly id: string } | null;
}): void {
  if (!payload.token || !payload.author) return;
  const started = { token: payload.token, authorId: payload.author.id };
  storage.write(KEY, started);
  session.set(started);
}

/** Keeps the screen as it is, behind a dialog that asks for the password. */
export function expireSession(token: string | undefined): void {
  const current = session.get();
  if (current && current.token === token) session.set({ ...current, hasExpired: true });
}

/** Reloads the page, so that nothing of this account stays in memory. */
export function forgetSession(): void {
  storage.remove(KEY);
  location.reload();
}
