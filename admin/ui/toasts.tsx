import type { ReactNode } from 'react';
import { messageOf } from '../api/errors.ts';
import { Store, useStore } from '../api/store.ts';

const SHOWN_MS = 8_000;

interface Toast {
  readonly text: string;
  readonly isError?: boolean;
  readonly undo?: () => Promise<unknown>;
}

const current = new Store<Toast | null>(null);

/** Says briefly what has happened, in place of any earlier message. */
export function toast(text: string, options: Omit<Toast, 'text'> = {}): void {
  const shown = { text, ...options };
  current.set(shown);
  setTimeout(() => current.get() === shown && current.set(null), SHOWN_MS);
}

/** For an action outside a form, as in `action().catch(toastError)`. */
export function toastError(error: unknown): void {
  toast(messageOf(error), { isError: true });
}

/** A modal dialog covers the page and makes it inert, so each has one of these as well. */
export function Toasts(): ReactNode {
  const shown = useStore(current);
  function undo() {
    current.set(null);
    shown?.undo?.().catch(toastError);
  }
  return (
    <div className="toasts" aria-live="polite">
      {shown && (
        <div className={shown.isError ? 'toast error' : 'toast'}>
          <span>{shown.text}</span>
          {shown.undo && (
            <button type="button" onClick={undo}>
              Undo
            </button>
          )}
        </div>
      )}
    </div>
  );
}
