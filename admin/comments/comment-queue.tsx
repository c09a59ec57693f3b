import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { useStore } from '../api/store.ts';
import type { CommentRowFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { Confirm } from '../ui/dialog.tsx';
import { List } from '../ui/states.tsx';
import { toast, toastError } from '../ui/toasts.tsx';
import { CommentRow } from './comment-row.tsx';
import { isolatedCommenterOf } from './comment-text.ts';
import type { Moderator, Step } from './moderator.ts';
import { QueueBar } from './queue-bar.tsx';
import { ReplyDialog, whyNoReply } from './reply-dialog.tsx';
import { listKeyOf, type QueueFilter, useCommentList } from './use-comment-list.ts';
import { useCursor } from './use-cursor.ts';
import { useKeys } from './use-keys.ts';
import { type Verdict, verdictsFor } from './verdicts.ts';

type Comments = readonly CommentRowFragment[];

/** The next page is read while so many rows are still ahead of the cursor. */
const ROWS_AHEAD = 10;

interface Props {
  readonly filter: QueueFilter;
  readonly moderator: Moderator;
  readonly empty: ReactNode;
  /** Given if the viewer may erase guests. */
  readonly onErase?: (email: string) => void;
}

/** One list of comments, with its cursor, its selection and what can be done to them. */
export function CommentQueue({ filter, moderator, empty, onErase }: Props): ReactNode {
  const list = useCommentList(filter, useStore(moderator.changes));
  const rows = list.nodes ?? [];
  const cursor = useCursor(rows, list.hasMore);
  const { current } = cursor;
  const [selectedIds, setSelectedIds] = useState<ReadonlySet<string>>(new Set());
  const [toDelete, setToDelete] = useState<Comments>([]);
  const [toAnswer, setToAnswer] = useState<CommentRowFragment | null>(null);
  const selected = rows.filter(({ id }) => selectedIds.has(id));
  const targets = selected.length > 0 ? selected : current ? [current] : [];

  const isNearEnd = rows.length === 0 || rows.slice(-ROWS_AHEAD).some((row) => row === current);
  const needsMore = isNearEnd && list.hasMore && !list.isFetching && !list.error;
  const loadMore = useEffectEvent(() => void list.loadMore());
  useEffect(() => {
    if (needsMore) loadMore();
  }, [needsMore, rows.length]);

  const select = (comments: Comments) => setSelectedIds(new Set(comments.map(({ id }) => id)));
  const toggle = (comment: CommentRowFragment) =>
    select(
      selectedIds.has(comment.id)
        ? selected.filter((it) => it !== comment)
        : [...selected, comment],
    );

  function judge(comments: Comments, { status, report }: Verdict) {
    if (comments.length === 0) return;
    cursor.leave(comments);
    select(selected.filter((it) => !comments.includes(it)));
    const { step, saved } = moderator.judge(comments, status, listKeyOf(filter));
    toast(report(describe(comments)), { undo: () => undo(step) });
    saved.catch(toastError);
  }

  async function undo(step?: Step) {
    const undone = moderator.undo(step);
    if (!undone) return toast('There is no verdict to undo.');
    const comments = undone.step.map(({ comment }) => comment);
    cursor.moveTo(comments[0]?.id);
    toast(`Put ${describe(comments)} back.`);
    await undone.saved;
  }

  function reply(comment: CommentRowFragment) {
    const reason = whyNoReply(comment);
    if (reason) toast(reason);
    else setToAnswer(comment);
  }

  async function remove() {
    await moderator.commit(toDelete, 'DELETED');
    cursor.leave(toDelete);
    toast(`Deleted ${describe(toDelete)}.`);
  }

  async function approveForReply(comment: CommentRowFragment) {
    await moderator.commit([comment], 'APPROVED');
    cursor.leave([comment]);
  }

  useKeys({
    ...Object.fromEntries(
      verdictsFor(filter.status).map((it) => [it.key, () => judge(targets, it)]),
    ),
    j: () => cursor.step(1),
    k: () => cursor.step(-1),
    x: () => current && toggle(current),
    r: () => current && reply(current),
    d: () => setToDelete(targets),
    u: () => void undo().catch(toastError),
    z: () => void undo().catch(toastError),
    escape: () => select([]),
  });

  return (
    <>
      <List list={list} empty={empty}>
        {(comments) => (
          <div>
            <QueueBar
              status={filter.status}
              counts={{
                selected: selected.length,
                shown: rows.length,
                total: list.totalCount ?? 0,
              }}
              onSelectAll={(all) => select(all ? rows : [])}
              onJudge={(verdict) => judge(selected, verdict)}
              onDelete={() => setToDelete(selected)}
            />
            <ul className="rows" aria-label="Comments">
              {comments.map((comment) => (
                <CommentRow
                  key={comment.id}
                  comment={comment}
                  isCurrent={comment === current}
                  isSelected={selectedIds.has(comment.id)}
                  onEnter={() => cursor.follow(comment.id)}
                  onToggle={() => toggle(comment)}
                  onJudge={(verdict) => judge([comment], verdict)}
                  onReply={() => reply(comment)}
                  onDelete={() => setToDelete([comment])}
                  onErase={onErase}
                />
              ))}
            </ul>
          </div>
        )}
      </List>
      {toAnswer && (
        <ReplyDialog
          comment={toAnswer}
          onApprove={() => approveForReply(toAnswer)}
          onClose={() => setToAnswer(null)}
        />
      )}
      {toDelete.length > 0 && (
        <Confirm
          title={`Delete ${describe(toDelete)}?`}
          action="Delete"
          onConfirm={remove}
          onClose={() => setToDelete([])}
        >
          This cannot be undone. Replies stay.
          {filter.status !== 'SPAM' &&
            ' If it is spam, mark it so instead, and the filter learns from it.'}
        </Confirm>
      )}
    </>
  );
}

function describe(comments: Comments): string {
  const [only] = comments;
  if (!only || comments.length > 1) return countOf(comments.length, 'comment');
  return `the comment by ${isolatedCommenterOf(only)}`;
}
