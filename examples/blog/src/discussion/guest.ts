import { useSyncExternalStore } from 'react';
import type { GuestInput, OwnCommentFragment } from '../generated/graphql.ts';

const STORAGE_KEY = 'inkgraph-guest';

export interface OwnComment {
  readonly comment: OwnCommentFragment;
  /** In milliseconds, by this browser's clock. */
  readonly editableUntil: number;
}

/** What this browser remembers of the person who comments in it. */
export interface Guest {
  readonly details: GuestInput;
  readonly notifyOfReplies: boolean;
  /** Proves to Inkgraph that earlier comments are theirs. */
  readonly token: string;
  /** Those that they can still change. The API gives a held comment only to the request that sent it. */
  readonly comments: readonly OwnComment[];
}

const listeners = new Set<() => void>();
let guest: Guest | null | undefined;
let expiry: ReturnType<typeof setTimeout> | undefined;

/** Null on the server, and until the page has been hydrated. */
export function useGuest(): Guest | null {
  return useSyncExternalStore(subscribe, currentGuest, () => null);
}

/** Null forgets the guest. Where storage is blocked, they are remembered until the page is closed. */
export function saveGuest(next: Guest | null): void {
  try {
    if (next) localStorage.setItem(STORAGE_KEY, JSON.stringify(next));
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // Commenting works without it.
  }
  setAndNotify(next);
}

export function changeOwnComments(change: (comments: Guest['comments']) => Guest['comments']) {
  if (guest) saveGuest({ ...guest, comments: change(guest.comments) });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function currentGuest(): Guest | null {
  if (guest !== undefined) return guest;
  // Another tab may comment too.
  addEventListener('storage', ({ key }) => key === STORAGE_KEY && setAndNotify(readStored()));
  return setGuest(readStored());
}

function setAndNotify(next: Guest | null): void {
  setGuest(next);
  for (const listener of listeners) listener();
}

/** Leaves out the comments that can no longer be edited, and sets a timer for the next that ends. */
function setGuest(next: Guest | null): Guest | null {
  const comments = next?.comments.filter(({ editableUntil }) => editableUntil > Date.now()) ?? [];
  clearTimeout(expiry);
  if (comments.length > 0) {
    const soonest = Math.min(...comments.map(({ editableUntil }) => editableUntil));
    expiry = setTimeout(() => setAndNotify(currentGuest()), soonest - Date.now());
  }
  return (guest = next && { ...next, comments });
}

function readStored(): Guest | null {
  try {
    const stored: Guest | null = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? 'null');
    return Array.isArray(stored?.comments) ? stored : null;
  } catch {
    return null;
  }
}
