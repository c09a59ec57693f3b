import { type ReactNode, useEffect, useState } from 'react';
import { useData } from '../../api/queries.ts';
import { useStore } from '../../api/store.ts';
import { graphql } from '../../generated/gql.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Form, FormActions } from '../../ui/form.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { toast } from '../../ui/toasts.tsx';
import type { PostSession } from '../saving/post-session.ts';
import { Diff } from './diff.tsx';
import { type ChosenRevision, RevisionList } from './revision-list.tsx';
import type { SessionDialogProps } from './session-dialog-props.ts';

const REVISION = graphql(`
  query RevisionText($postId: ID!, $after: String) {
    post(id: $postId) {
      revisions(first: 1, after: $after) {
        nodes {
          version
          title
          content
          format
        }
      }
    }
  }
`);

/** The post's versions, how each differs from the text in the editor, and a button that restores it. */
export function RevisionsDialog({ session, onClose }: SessionDialogProps): ReactNode {
  const { post } = useStore(session.state);
  const [chosen, choose] = useState<ChosenRevision | null>(null);
  useEffect(() => void session.save(), [session]);
  if (!post) return null;
  const { workingCopy: copy } = post;

  return (
    <Dialog title="Revisions" size="large" onClose={onClose}>
      <div className="revisions">
        <div className="revision-lists">
          {copy && <RevisionList title="Unpublished edits" post={copy} {...{ chosen, choose }} />}
          <RevisionList
            title={copy ? 'Before these edits' : 'Versions'}
            post={post}
            {...{ chosen, choose }}
          />
        </div>
        {chosen ? (
          <Comparison key={JSON.stringify(chosen)} {...{ session, chosen, onClose }} />
        ) : (
          <Empty title="Choose a version">
            You will see how it differs from the text in the editor.
          </Empty>
        )}
      </div>
    </Dialog>
  );
}

function Comparison({
  session,
  chosen,
  onClose,
}: {
  session: PostSession;
  chosen: ChosenRevision;
  onClose: () => void;
}) {
  const { fields } = useStore(session.state);
  const query = useData(REVISION, { postId: chosen.postId, after: chosen.after });
  return (
    <Loaded query={query}>
      {({ post }) => {
        const [revision] = post?.revisions?.nodes ?? [];
        if (revision?.version !== chosen.version)
          return <Empty title="A newer save has replaced this version" />;
        const { title, content, format } = revision;
        async function restore() {
          await session.replace({ title, content, format });
          toast('Restored. The text from before is among the revisions.');
          onClose();
        }
        return (
          <Form onSubmit={restore}>
            <Diff
              from={fields}
              to={revision}
              labels={['Restoring removes', 'Restoring brings back']}
            />
            <FormActions submit="Restore this version" />
          </Form>
        );
      }}
    </Loaded>
  );
}
