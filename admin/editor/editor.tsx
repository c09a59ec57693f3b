import { FileCode } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { storage } from '../api/storage.ts';
import { useStore } from '../api/store.ts';
import { titleOf } from '../posts/post-labels.ts';
import { countOf } from '../ui/count-of.ts';
import { isDialogOpen } from '../ui/dialog.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { useTitle } from '../ui/page.tsx';
import { Thumbnail } from '../ui/pictures.tsx';
import { useWindowEvent } from '../ui/use-window-event.ts';
import type { BodyHandle } from './body.ts';
import { ConflictDialog } from './dialogs/conflict-dialog.tsx';
import { EditorBar } from './editor-bar.tsx';
import { LockedPost } from './locked-post.tsx';
import { RichBody } from './rich/rich-body.tsx';
import { SaveNotices } from './save-notices.tsx';
import { targetOf } from './saving/post-api.ts';
import type { PostSession } from './saving/post-session.ts';
import { useSessionEvents } from './saving/use-session-events.ts';
import { SourceBody } from './source-body.tsx';
import { TitleInput } from './title-input.tsx';
import { useUploads } from './use-uploads.ts';

const PREFERS_SOURCE = 'prefers source';

/** One centred column with the title and the body, between the top bar and the footer. */
export function Editor({ session }: { session: PostSession }): ReactNode {
  const state = useStore(session.state);
  const { post, fields, problems } = state;
  const body = useRef<BodyHandle>(null);
  const { upload, progress } = useUploads();
  const [prefersSource, setPrefersSource] = useState(() => storage.read(PREFERS_SOURCE) === true);
  const isHtml = fields.format === 'HTML';
  // An upload is inserted into the view that it was dropped on, so that view must stay until it ends.
  const canSwitch = !isHtml && progress === null;
  useSessionEvents(session);
  useTitle(titleOf(fields));

  function switchView() {
    if (!canSwitch) return;
    storage.write(PREFERS_SOURCE, !prefersSource);
    const cursor = body.current?.cursor();
    flushSync(() => setPrefersSource(!prefersSource));
    body.current?.focus(cursor);
  }
  useWindowEvent('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    if (event.key === 's') void session.save({ keep: true });
    else if (event.key === '/' && !isDialogOpen()) switchView();
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    scrollTo(0, 0);
  }, []);

  if (state.isLocked) return <LockedPost session={session} />;
  const isSource = isHtml || prefersSource;
  const bodyProps = (isShown: boolean) => ({
    ref: isShown ? body : undefined,
    session,
    isShown,
    upload,
  });
  return (
    <div>
      <EditorBar session={session} uploadProgress={progress} />
      <main className="column">
        <h1 className="visually-hidden">Editor</h1>
        <SaveNotices state={state} />
        {fields.coverImage && <Thumbnail url={fields.coverImage.url} />}
        <TitleInput
          value={fields.title}
          problem={problems.title}
          autoFocus={!post}
          onChange={(title) => session.edit({ title })}
          onDone={() => body.current?.focus()}
        />
        <RichBody {...bodyProps(!isSource)} />
        <SourceBody key={fields.format} {...bodyProps(isSource)} format={fields.format} />
      </main>
      <footer className="editor-corner">
        {isHtml && <span className="badge">HTML</span>}
        {post && <span>{countOf(targetOf(post).wordCount, 'word')}</span>}
        {!isHtml && (
          <IconButton
            icon={FileCode}
            label="Markdown source"
            title="Markdown source (Ctrl+/)"
            aria-keyshortcuts="Control+/"
            aria-pressed={prefersSource}
            aria-disabled={!canSwitch}
            onClick={switchView}
          />
        )}
      </footer>
      {post && state.conflicting.length > 0 && <ConflictDialog session={session} post={post} />}
    </div>
  );
}
