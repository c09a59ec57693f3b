import { ChevronLeft, Eye, History, PanelRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useStore } from '../api/store.ts';
import { KINDS } from '../posts/post-labels.ts';
import { listPath } from '../posts/post-paths.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { PreviewDialog } from './dialogs/preview-dialog.tsx';
import { PublishDialog } from './dialogs/publish-dialog.tsx';
import { RevisionsDialog } from './dialogs/revisions-dialog.tsx';
import { Drawer } from './drawer/drawer.tsx';
import { SaveStatus } from './save-status.tsx';
import { targetOf } from './saving/post-api.ts';
import type { PostSession } from './saving/post-session.ts';

const DIALOGS = {
  preview: PreviewDialog,
  publish: PublishDialog,
  revisions: RevisionsDialog,
  settings: Drawer,
};

interface Props {
  readonly session: PostSession;
  readonly uploadProgress: number | null;
}

export function EditorBar({ session, uploadProgress }: Props): ReactNode {
  const state = useStore(session.state);
  const [open, setOpen] = useState<keyof typeof DIALOGS | null>(null);
  const { post, hasUnsaved } = state;
  const { title } = KINDS[session.kind];
  const isLive = post?.status === 'PUBLISHED';
  const isScheduled = post && targetOf(post).status === 'SCHEDULED';
  const hasSomethingToPublish =
    hasUnsaved || (post !== null && (!isLive || Boolean(post.workingCopy)));
  const OpenDialog = open && DIALOGS[open];

  return (
    <header className="editor-bar">
      <Link className="button subtle back" href={listPath(session.kind)} aria-label={title}>
        <ChevronLeft aria-hidden /> <span>{title}</span>
      </Link>
      <SaveStatus state={state} uploadProgress={uploadProgress} />
      <IconButton
        icon={History}
        label="Revisions"
        disabled={!post}
        onClick={() => setOpen('revisions')}
      />
      <IconButton
        icon={Eye}
        label="Preview"
        disabled={!post && !hasUnsaved}
        onClick={() => setOpen('preview')}
      />
      <IconButton icon={PanelRight} label="Settings" onClick={() => setOpen('settings')} />
      <button
        type="button"
        className="button primary"
        disabled={!hasSomethingToPublish || uploadProgress !== null}
        onClick={() => setOpen('publish')}
      >
        {isScheduled ? 'Reschedule' : isLive ? 'Update' : 'Publish'}
      </button>
      {OpenDialog && <OpenDialog session={session} onClose={() => setOpen(null)} />}
    </header>
  );
}
