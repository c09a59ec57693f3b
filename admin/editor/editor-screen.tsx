import { type ReactNode, useEffect, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { useSignedIn } from '../api/viewer.ts';
import type { PostKind } from '../generated/graphql.ts';
import { editorPath, KINDS } from '../posts/post-labels.ts';
import { Page } from '../ui/page.tsx';
import { Empty, Failure, Loading } from '../ui/states.tsx';
import { toast } from '../ui/toasts.tsx';
import { Editor } from './editor.tsx';
import { backupsOf } from './saving/backups.ts';
import { readPost } from './saving/post-api.ts';
import { PostSession } from './saving/post-session.ts';

interface Props {
  readonly kind: PostKind;
  /** Null for a new post. */
  readonly id: string | null;
}

/** What was opened for an id of the address. */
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
    let isWanted = true;
    void open({ kind, id }, authorId)
      .then(
        (started) => ({ id, session: started }),
        (error: unknown) => ({ id, error }),
      )
      .then((result) => isWanted && setOpened(result));
    return () => void (isWanted = false);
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

  if (!isOpen) return <Loading />;
  if (session) return <Editor session={session} />;
  return (
    <main>
      <Page title={opened.error ? 'Not loaded' : 'Not found'}>
        {opened.error ? (
          <Failure error={opened.error} retry={() => setOpened(null)} />
        ) : (
          <Empty title={`There is no such ${KINDS[kind].noun}, or you may not edit it`}>
            <Link href={KINDS[kind].path}>Back to the list</Link>
          </Empty>
        )}
      </Page>
    </main>
  );
}

/** A post that is gone still opens if this browser has unsaved text of it. */
async function open({ kind, id }: Props, authorId: string): Promise<PostSession | undefined> {
  const post = id === null ? null : await readPost(id);
  const hasBackup = backupsOf(authorId).some((backup) => backup.id === id);
  if (id !== null && !post?.viewerCanEdit && !hasBackup) return undefined;
  return new PostSession({ id, post, kind, authorId, notify: toast });
}
