import { ADMIN_PATH } from './addresses.ts';

// Blogs under different sub-paths of one host share the browser's storage.
const PREFIX = `inkgraph:${ADMIN_PATH}:`;

/** The browser's local storage, as JSON. It may be full or turned off, so no method throws. */
export const storage = {
  read<T>(key: string): T | null {
    const parse: (json: string) => T | null = JSON.parse;
    return attempt(() => parse(localStorage.getItem(PREFIX + key) ?? 'null'), null);
  },

  /** Returns whether the value was stored. */
  write(key: string, value: unknown): boolean {
    return attempt(() => {
      localStorage.setItem(PREFIX + key, JSON.stringify(value));
      return true;
    }, false);
  },

  remove(key: string): void {
    attempt(() => localStorage.removeItem(PREFIX + key), undefined);
  },

  keys(start: string): string[] {
    return attempt(() => Object.keys(localStorage), [])
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length));
  },

  /** Calls back when another tab changes the value. */
  watch(key: string, onChange: () => void): void {
    addEventListener('storage', (event) => {
      if (event.key === PREFIX + key) onChange();
    });
  },
};

function attempt<T>(action: () => T, fallback: T): T {
  try {
    return action();
  } catch {
    return fallback;
  }
}
