import type { ReactNode } from 'react';
import type { SessionState } from './saving/post-session.ts';

/** Explains why something is not saved. */
export function SaveNotices({ state }: { state: SessionState }): ReactNode {
  const { hasUnsaved, isBackedUp, failure, problems } = state;
  const refused = Object.entries(problems).flatMap(([name, text]) =>
    name === 'title' ? [] : [text],
  );
  const kept = isBackedUp
    ? 'Your text is kept in this browser, and will be saved as soon as possible.'
    : 'This browser has no room to keep your text, so leave this tab open.';
  return (
    <div className="save-notices" aria-live="polite">
      {hasUnsaved && failure && (
        <p className={isBackedUp ? 'notice warning' : 'notice error'}>
          {failure} {kept}
        </p>
      )}
      {refused.length > 0 && <p className="notice error">Not saved: {refused.join(' ')}</p>}
    </div>
  );
}
