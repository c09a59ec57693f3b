import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { send } from '../api/client.ts';
import { randomKey } from '../api/random-key.ts';
import { useStore } from '../api/store.ts';
import { KINDS, titleOf } from '../posts/post-labels.ts';
import { UNTRASH_POST } from '../posts/post-mutations.ts';
import { editorPath, listPath } from '../posts/post-paths.ts';
import { Confirm } from '../ui/dialog.tsx';
import { toastError } from '../ui/toasts.tsx';
import type { PostSession } from './saving/post-session.ts';
import { saveAsDraft } from './saving/save-as-draft.ts';

/** Stands in for the editor while a post is in the trash or gone, and offers to rescue unsaved text. */
export function LockedPost({ session }: { session: PostSession }): ReactNode {
  const { post, fields, hasUnsaved } = useStore(session.state);
  const [, navigate] = useLocation();
  const [key] = useState(randomKey);
  const [isDiscarding, setIsDiscarding] = useState(false);
  const { kind } = session;
  const { noun, title } = KINDS[kind];
  const isTrashed = post?.status === 'TRASHED';

  async function restore(id: string) {
    await send(UNTRASH_POST, { id }).finally(() => session.refresh());
  }
  async function rescue() {
    const id = await saveAsDraft(fields, { kind, key, note: 'rescued' });
    await session.dropEdits();
    navigate(editorPath({ id, kind }));
  }

  return (
    <main className="column locked stack">
      <Link href={listPath(kind)}>{title}</Link>
      <div className="notice warning" role="alert">
        <span>
          {isTrashed
            ? `This ${noun} is in the trash.`
            : `This ${noun} was deleted, or is no longer yours to edit.`}
          {hasUnsaved && ' Your last changes, below, are kept only in this browser.'}
        </span>
        <div className="actions">
          {isTrashed && (
            <button
              type="button"
              className="button small"
              onClick={() => void restore(post.id).catch(toastError)}
            >
              Restore
            </button>
          )}
          {hasUnsaved && (
            <>
              <button
                type="button"
                className="button small"
                onClick={() => void rescue().catch(toastError)}
              >
                Save as a new draft
              </button>
              <button type="button" className="button small" onClick={() => setIsDiscarding(true)}>
                Discard
              </button>
            </>
          )}
        </div>
      </div>
      <h1 dir="auto">{titleOf(fields)}</h1>
      <p className="plain-text">{fields.content}</p>
      {isDiscarding && (
        <Confirm
          title="Discard your changes?"
          action="Discard"
          onConfirm={() => session.dropEdits()}
          onClose={() => setIsDiscarding(false)}
        >
          They are saved nowhere else.
        </Confirm>
      )}
    </main>
  );
}
