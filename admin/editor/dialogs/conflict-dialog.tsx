import { type ReactNode, useState } from 'react';
import { messageOf } from '../../api/errors.ts';
import { randomKey } from '../../api/random-key.ts';
import { useStore } from '../../api/store.ts';
import { KINDS } from '../../posts/post-labels.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { toast } from '../../ui/toasts.tsx';
import { type EditedPost, targetOf } from '../saving/post-api.ts';
import { FIELD_LABELS, fieldsOf } from '../saving/post-fields.ts';
import type { PostSession } from '../saving/post-session.ts';
import { saveAsDraft } from '../saving/save-as-draft.ts';
import { Diff } from './diff.tsx';

/**
 * Asks which of two versions to go on with. The other becomes a draft of its own, because a revision
 * has only the title and the body, and those of a working copy go when it is published.
 */
export function ConflictDialog({
  session,
  post,
}: {
  session: PostSession;
  post: EditedPost;
}): ReactNode {
  const { fields: mine, conflicting } = useStore(session.state);
  const theirs = fieldsOf(targetOf(post));
  const [key] = useState(randomKey);
  const [isBusy, setIsBusy] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);
  const { kind } = session;

  async function keep(side: 'mine' | 'theirs') {
    const other = side === 'mine' ? theirs : mine;
    await saveAsDraft(other, { kind, key: `${key} ${side}`, note: 'other version' });
    await (side === 'mine' ? session.keepMine(theirs) : session.dropEdits());
    toast('The other version is saved as a draft of its own.');
  }
  function choose(side: 'mine' | 'theirs') {
    setIsBusy(true);
    keep(side)
      .catch((error: unknown) => setProblem(messageOf(error)))
      .finally(() => setIsBusy(false));
  }

  const names = new Intl.ListFormat('en').format(conflicting.map((name) => FIELD_LABELS[name]));
  return (
    <Dialog title={`This ${KINDS[kind].noun} was changed elsewhere`} size="large">
      {/* The dialog opens during typing, and a space or an Enter must not press a button. */}
      <p tabIndex={-1} data-autofocus>
        Someone else, or you in another tab, changed the {names} too. Choose the version to go on
        with. The other is saved as a separate draft, so nothing is lost.
      </p>
      <Diff from={theirs} to={mine} labels={['Only in theirs', 'Only in mine']} />
      {problem && (
        <p className="notice error" role="alert">
          {problem}
        </p>
      )}
      <div className="actions">
        <button
          type="button"
          className="button primary"
          disabled={isBusy}
          onClick={() => choose('mine')}
        >
          Keep mine
        </button>
        <button type="button" className="button" disabled={isBusy} onClick={() => choose('theirs')}>
          Use theirs
        </button>
      </div>
    </Dialog>
  );
}
