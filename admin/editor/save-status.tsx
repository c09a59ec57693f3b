import type { ReactNode } from 'react';
import { useSignedIn } from '../api/viewer.ts';
import { formatTime } from '../ui/time.tsx';
import { type EditedPost, targetOf } from './saving/post-api.ts';
import type { SessionState } from './saving/post-session.ts';

/** Shows whether the post is a draft, scheduled or published, and whether it is saved. */
export function SaveStatus({
  state,
  uploadProgress,
}: {
  state: SessionState;
  uploadProgress: number | null;
}): ReactNode {
  const { timeZone } = useSignedIn().site;
  const saving =
    uploadProgress === null ? savingLabel(state) : `Uploading ${Math.round(uploadProgress * 100)}%`;
  return (
    <p className="save-status">
      <span className="truncate">
        {state.post ? publicationLabel(state.post, timeZone) : 'New'}
      </span>
      <span className="truncate" role="status">
        {saving}
      </span>
    </p>
  );
}

function publicationLabel(post: EditedPost, timeZone: string): string {
  const { status, publishedAt } = targetOf(post);
  const time = status === 'SCHEDULED' && publishedAt && formatTime(publishedAt, timeZone);
  if (post.status !== 'PUBLISHED') return time ? `Scheduled for ${time}` : 'Draft';
  if (!post.workingCopy) return 'Published';
  return time ? `Edits scheduled for ${time}` : 'Unpublished edits';
}

function savingLabel({ post, hasUnsaved, failure, problems, conflicting }: SessionState): string {
  if (!hasUnsaved) return post ? 'Saved' : '';
  const isStuck = failure !== null || conflicting.length > 0 || Object.keys(problems).length > 0;
  return isStuck ? 'Not saved' : 'Saving…';
}
