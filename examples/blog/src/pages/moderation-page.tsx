import { Navigate } from 'react-router';
import { useViewer } from '../api/use-viewer.ts';
import { ModerationQueue } from '../discussion/moderation-queue.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { Pending } from '../ui/pending.tsx';

export function ModerationPage() {
  const viewer = useViewer();
  if (viewer === null) return <Navigate to="/sign-in" replace />;
  return (
    <>
      <PageHeader title="Held comments" kicker="Moderation">
        <p className="lede">Approve one, and it appears at once for everyone reading its post.</p>
      </PageHeader>
      {viewer ? <ModerationQueue /> : <Pending />}
    </>
  );
}
