import { type ReactNode, useEffect, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { randomKey } from '../api/random-key.ts';
import { useSignedIn } from '../api/viewer.ts';
import type { PostKind } from '../generated/graphql.ts';
import { KINDS } from '../posts/post-labels.ts';
import { editorPath, listPath } from '../posts/post-paths.ts';
import { Page } from '../ui/page.tsx';
import { Empty, Failure, Loading } from '../ui/states.tsx';
import { toast } from '../ui/toasts.tsx';
import { useWindowEvent } from '../ui/use-window-event.ts';
import { Editor } from './editor.tsx';
import { type Backup, backupsOf } from './saving/backups.ts';
import { readPost } from './saving/post-api.ts';
import { PostSession } from './saving/post-session.ts';

interface Props {
  readonly kind: PostKind;
  /** Null for a new post. */
  readonly id: string | null;
}

/** The result of opening a post. It has neither a session nor an error if the post was not found. */
interface Opened {
  readonly id: string | null;
  readonly session?: PostSession;
  readonly error?: unknown;
}

/** Opens the post of the address. A new one stays open when its first save gives it an id. */
export default function EditorScreen({ kind, id }: Props): ReactNode {
  const authorId = useSignedIn().viewer.id;
  const [, navigate] = useLocation();
  const [opened, setOpened] = useState<Opened | null>(null);
  const session = opened?.session;
  const isSamePost =
    id === null
      ? opened?.id === null && session?.kind === kind
      : id === opened?.id || id === session?.state.get().post?.id;
  const isOpen = opened !== null && isSamePost;

  useEffect(() => {
    if (isOpen) return;
    let isCurrent = true;
    void open({ kind, id }, authorId)
      .then(
        (started) => ({ id, session: started }),
        (error: unknown) => ({ id, error }),
      )
      .then((result) => isCurrent && setOpened(result));
    return () => void (isCurrent = false);
  }, [isOpen, id, kind, authorId]);

  useEffect(() => {
    if (!isOpen) return;
    return session?.state.subscribe(() => {
      const { post: saved } = session.state.get();
      if (!saved || id === saved.id) return;
      navigate(editorPath(saved), { replace: true });
      setOpened({ id: saved.id, session });
    });
  }, [isOpen, session, id, navigate]);

  const hasFailed = Boolean(opened?.error);
  useWindowEvent('online', () => {
    if (hasFailed) setOpened(null);
  });

  if (!isOpen) return <Loading />;
  if (session) return <Editor session={session} />;
  return (
    <main>
      <Page title={opened.error ? 'Not loaded' : 'Not found'}>
        {opened.error ? (
          <Failure error={opened.error} retry={() => setOpened(null)} />
        ) : (
          <Empty title={`There is no such ${KINDS[kind].noun}, or you may not edit it`}>
            <Link href={listPath(kind)}>Back to the list</Link>
          </Empty>
        )}
        {hasFailed && backupsOf(authorId).some((backup) => backup.id === id) && (
          <p>Your last changes are kept in this browser, and come back when it opens.</p>
        )}
      </Page>
    </main>
  );
}

/** A post that is gone still opens if this browser has unsaved text of it. */
async function open({ kind, id }: Props, authorId: string): Promise<PostSession | undefined> {
  const post = id === null ? null : await readPost(id);
  const ofPost = backupsOf(authorId).filter((backup) => backup.id === (post?.id ?? id));
  if (id !== null && !post?.viewerCanEdit && ofPost.length === 0) return undefined;
  const creationKey =
    id === null ? keyOfNewPost(ofPost.filter((backup) => backup.kind === kind)) : '';
  const backups = ofPost.filter((backup) => id !== null || backup.creationKey === creationKey);
  return new PostSession({
    id,
    post,
    kind: post?.kind ?? kind,
    authorId,
    creationKey,
    backups,
    notify: toast,
  });
}

/**
 * All new posts have the same address, so each keeps its key in `history.state`, which survives a
 * reload. With no state, as when the address was typed, the latest unsaved new post is opened.
 */
function keyOfNewPost(backups: readonly Backup[]): string {
  const wanted: unknown = history.state;
  const unsaved = backups.find(({ creationKey }) => wanted === null || creationKey === wanted);
  const key = unsaved?.creationKey ?? randomKey();
  history.replaceState(key, '');
  return key;
}
