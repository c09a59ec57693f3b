import { type ReactNode, useEffect, useState } from 'react';
import { percentDecode } from '../../../src/domain/web-url.ts';
import { fieldOf, UserErrors } from '../../api/errors.ts';
import { useStore } from '../../api/store.ts';
import { useSignedIn } from '../../api/viewer.ts';
import { KINDS, titleOf } from '../../posts/post-labels.ts';
import { countOf } from '../../ui/count-of.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Form, FormActions, type FormValues } from '../../ui/form.tsx';
import { formatTime } from '../../ui/time.tsx';
import { toast } from '../../ui/toasts.tsx';
import { targetOf } from '../saving/post-api.ts';
import { publish } from '../saving/publishing.ts';
import { Diff } from './diff.tsx';
import { LocalTimeField, readLocalTime } from './local-time-field.tsx';
import type { SessionDialogProps } from './session-dialog-props.ts';

const HOUR_MS = 3_600_000;
const CHANGED_ELSEWHERE = 'It was changed elsewhere just now. Close this and read it again first.';

/** A short review, and the choice of when to publish. */
export function PublishDialog({ session, onClose }: SessionDialogProps): ReactNode {
  const { timeZone } = useSignedIn().site;
  const { post, fields } = useStore(session.state);
  const target = post && targetOf(post);
  const scheduledAt = target?.status === 'SCHEDULED' ? target.publishedAt : null;
  const [isLater, setIsLater] = useState(Boolean(scheduledAt));
  /** Set once the server has said that the live post was edited after its working copy was made. */
  const [overwrite, setOverwrite] = useState(false);
  const [isLive] = useState(post?.status === 'PUBLISHED');
  // A save can bring in someone else's changes, and those must not be published unread.
  const [reviewed] = useState(() => JSON.stringify(fields));
  useEffect(() => void session.save(), [session]);

  async function submit({ text }: FormValues) {
    const at = isLater ? readLocalTime(text('at'), timeZone) : null;
    if (!fields.title.trim() && !post?.hasBeenPublic) throw new Error('Give it a title first.');
    try {
      await session.run((saved) => {
        if (JSON.stringify(session.state.get().fields) !== reviewed)
          throw new Error(CHANGED_ELSEWHERE);
        return publish(saved, at?.toISOString() ?? null, overwrite);
      });
    } catch (error) {
      if (isConflictOf(error, 'expectedVersion'))
        throw new Error(CHANGED_ELSEWHERE, { cause: error });
      if (!isConflictOf(error, 'id')) throw error;
      return setOverwrite(true);
    }
    toast(at && at > new Date() ? `Scheduled for ${formatTime(at, timeZone)}.` : 'Published.');
    onClose();
  }

  const choice = (label: string, later: boolean) => (
    <label className="actions">
      <input
        type="radio"
        name="when"
        checked={isLater === later}
        onChange={() => setIsLater(later)}
      />
      {label}
    </label>
  );
  const action = isLater ? 'Schedule' : 'Publish now';
  return (
    <Dialog
      title={isLive ? 'Publish your edits' : `Publish this ${KINDS[session.kind].noun}`}
      size={overwrite ? 'large' : 'small'}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <div className="review">
          <p className="row-title" dir="auto">
            {titleOf(fields)}
          </p>
          <p className="hint">{target && percentDecode(target.url)}</p>
          <p className="hint">
            {target && [countOf(target.wordCount, 'word'), ...fields.tags].join(' · ')}
          </p>
        </div>
        {overwrite && post && (
          <>
            <p className="notice warning" role="alert">
              The published version was edited after these edits began. If you replace it, it stays
              in the revisions.
            </p>
            <Diff
              from={post}
              to={fields}
              labels={['Only in the published version', 'Only in mine']}
            />
          </>
        )}
        <fieldset className="choices">
          <legend>When</legend>
          {choice('Now', false)}
          {choice(isLive ? 'Later' : 'At another time', true)}
        </fieldset>
        {isLater && (
          <LocalTimeField initial={scheduledAt ? new Date(scheduledAt) : defaultScheduleTime()} />
        )}
        <FormActions
          submit={overwrite ? `Replace it and ${action.toLowerCase()}` : action}
          onCancel={onClose}
        />
      </Form>
    </Dialog>
  );
}

/** The first full hour that is more than an hour away. */
const defaultScheduleTime = () => new Date((Math.floor(Date.now() / HOUR_MS) + 2) * HOUR_MS);

function isConflictOf(error: unknown, argument: string): boolean {
  const errors = error instanceof UserErrors ? error.errors : [];
  return errors.some((it) => it.code === 'CONFLICT' && fieldOf(it) === argument);
}
