import type { ImportNotes, Warn } from '../blog-model.ts';

const MAX_WARNINGS = 200;

/**
 * Returns a function that warns about `item`, and drops a repeated warning. After many warnings, it
 * reports only those with a new reason.
 */
export function warnOnce(notes: ImportNotes, item: string): Warn {
  const seen = new Set<string>();
  return (reason, detail) => {
    const warning = `${reason} ${detail ?? ''}`;
    if (seen.has(warning) || (seen.size > MAX_WARNINGS && seen.has(reason))) return;
    notes.warn(item, reason, detail);
    seen.add(warning).add(reason);
  };
}
