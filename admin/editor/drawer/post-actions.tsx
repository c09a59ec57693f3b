import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { mutate, send } from '../../api/client.ts';
import { useSignedIn } from '../../api/viewer.ts';
import { DELETE_POST, TRASH_POST, UNTRASH_POST } from '../../posts/post-mutations.ts';
import { listPath } from '../../posts/post-paths.ts';
import { Confirm, Dialog } from '../../ui/dialog.tsx';
import { Form, FormActions, type FormValues } from '../../ui/form.tsx';
import { toast, toastError } from '../../ui/toasts.tsx';
import { LocalTimeField, readLocalTime } from '../dialogs/local-time-field.tsx';
import { type EditedPost, targetOf } from '../saving/post-api.ts';
import type { PostSession } from '../saving/post-session.ts';
import { PUBLISH_POST, UNPUBLISH_POST } from '../saving/publishing.ts';

interface Props {
  readonly session: PostSession;
  readonly post: EditedPost;
}

/** The rarer things to do with a post: date it, take it down, drop its edits, or trash it. */
export function PostActions({ session, post }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [open, setOpen] = useState<'date' | 'discard' | null>(null);
  const { id, workingCopy: copy } = post;
  const isLive = post.status === 'PUBLISHED';
  const close = () => setOpen(null);

  async function takeDown(takenId: string, message: string) {
    await session.run(() => send(UNPUBLISH_POST, { id: takenId }));
    toast(message);
  }
  async function discard() {
    await session.dropEdits();
    await session.run(
      async ({ workingCopy }) => workingCopy && send(DELETE_POST, { id: workingCopy.id }),
    );
  }
  async function trash() {
    await session.save();
    await send(TRASH_POST, { id });
    navigate(listPath(post.kind));
    // Undoing gives a draft, which would be only half an undo for any other status.
    const undo = post.status === 'DRAFT' ? () => mutate(UNTRASH_POST, { id }) : undefined;
    toast('Moved to the trash.', { undo });
  }
  const button = (label: string, action: () => Promise<void> | void, className = 'button') => (
    <button type="button" className={className} onClick={() => void action()?.catch(toastError)}>
      {label}
    </button>
  );

  return (
    <div className="post-actions">
      {isLive && (
        <a className="button" href={post.url} target="_blank" rel="noreferrer">
          View on the site
        </a>
      )}
      {isLive && button('Change the date', () => setOpen('date'))}
      {targetOf(post).status === 'SCHEDULED' &&
        button('Cancel the schedule', () => takeDown(targetOf(post).id, 'No longer scheduled.'))}
      {isLive && button('Unpublish', () => takeDown(id, 'It is a draft again.'))}
      {copy &&
        post.viewerCanDelete &&
        button('Discard unpublished edits', () => setOpen('discard'), 'button destructive')}
      {post.viewerCanDelete && button('Move to the trash', trash, 'button destructive')}
      {open === 'date' && <DateDialog {...{ session, post }} onClose={close} />}
      {open === 'discard' && (
        <Confirm
          title="Discard the unpublished edits?"
          action="Discard"
          onConfirm={discard}
          onClose={close}
        >
          The editor goes back to the version from before them. This cannot be undone.
        </Confirm>
      )}
    </div>
  );
}

function DateDialog({ session, post, onClose }: Props & { onClose: () => void }) {
  const { timeZone } = useSignedIn().site;
  async function submit({ text }: FormValues) {
    const at = readLocalTime(text('at'), timeZone).toISOString();
    await session.run(({ id }) => send(PUBLISH_POST, { id, at }));
    onClose();
  }
  return (
    <Dialog title="Date of publication" onClose={onClose}>
      <Form onSubmit={submit}>
        <LocalTimeField initial={new Date(post.publishedAt ?? Date.now())} />
        <p className="quiet">
          It changes at once. A date in the future takes it off the site until then.
        </p>
        <FormActions submit="Change the date" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
