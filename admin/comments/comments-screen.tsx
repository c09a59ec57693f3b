import { type ReactNode, useState } from 'react';
import { LIMITS } from '../../src/domain/limits.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import type { CommentStatus } from '../generated/graphql.ts';
import { Page } from '../ui/page.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Empty } from '../ui/states.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { useLeaveWarning } from '../ui/use-leave-warning.ts';
import { useParam } from '../ui/use-param.ts';
import { CommentQueue } from './comment-queue.tsx';
import { EraseGuestDialog } from './erase-guest-dialog.tsx';
import { Moderator } from './moderator.ts';
import { PostFilter } from './post-filter.tsx';
import { listKeyOf } from './use-comment-list.ts';

interface Tab {
  readonly value: string;
  readonly label: string;
  readonly status: CommentStatus;
  readonly empty: string;
  readonly note: string;
}

const HELD: Tab = {
  value: '',
  label: 'Held',
  status: 'PENDING',
  empty: 'Nothing is waiting',
  note: 'Comments that need a verdict appear here.',
};
const TABS: readonly Tab[] = [
  HELD,
  {
    value: 'approved',
    label: 'Approved',
    status: 'APPROVED',
    empty: 'No comments yet',
    note: 'Public comments appear here.',
  },
  {
    value: 'spam',
    label: 'Spam',
    status: 'SPAM',
    empty: 'No spam',
    note: `Spam is kept here for ${LIMITS.spamDays} days.`,
  },
];

export function CommentsScreen(): ReactNode {
  const isAdmin = hasRole(useSignedIn().viewer, 'ADMIN');
  const [moderator] = useState(() => new Moderator());
  // A verdict shows before it is saved, so closing the tab could lose one.
  useLeaveWarning(() => moderator.hasUnsaved);
  const [status] = useParam('status');
  const [postId] = useParam('post');
  const [text, setText] = useParam('q');
  const [emailToErase, setEmailToErase] = useState<string | null>(null);
  const tab = TABS.find(({ value }) => value === status) ?? HELD;
  const filter = { status: tab.status, postId: postId || null, text: text.trim() || null };

  const empty =
    filter.postId || filter.text ? (
      <Empty title="No comment matches">Try another tab, other words or all posts.</Empty>
    ) : (
      <Empty title={tab.empty}>{tab.note}</Empty>
    );
  const action = isAdmin && (
    <button type="button" className="button" onClick={() => setEmailToErase('')}>
      Erase a guest
    </button>
  );
  return (
    <Page title="Comments" action={action}>
      <Tabs label="Status" param="status" current={tab.value} tabs={TABS} />
      <div className="filters">
        <SearchBox label="Search comments" value={text} onChange={setText} />
        <PostFilter />
      </div>
      <CommentQueue
        key={listKeyOf(filter)}
        {...{ filter, moderator, empty }}
        onErase={isAdmin ? setEmailToErase : undefined}
      />
      {emailToErase !== null && (
        <EraseGuestDialog
          email={emailToErase}
          onErased={() => moderator.forgetHistory()}
          onClose={() => setEmailToErase(null)}
        />
      )}
    </Page>
  );
}
