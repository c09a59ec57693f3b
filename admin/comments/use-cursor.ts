import { useLayoutEffect, useRef, useState } from 'react';
import type { CommentRowFragment } from '../generated/graphql.ts';
import { isDialogOpen } from '../ui/dialog.tsx';

type Rows = readonly CommentRowFragment[];

interface Cursor {
  /** Undefined at first, and if someone else takes the comment from the list. */
  readonly current: CommentRowFragment | undefined;
  /** Moves the cursor to a row that already has the focus. */
  readonly follow: (id: string) => void;
  /** Moves the cursor and the focus. Under a dialog, the focus follows when that closes. */
  readonly moveTo: (id: string | undefined) => void;
  readonly step: (by: 1 | -1) => void;
  /** Moves off rows that are about to leave the list: to the next one, or else to the one before. */
  readonly leave: (leaving: Rows) => void;
}

export const rowElementId = (id: string): string => `comment-${id}`;

/** The row that keys act on. It is known by id, so a list that changes cannot put another there. */
export function useCursor(rows: Rows, hasMore: boolean): Cursor {
  const [place, setPlace] = useState<{ id?: string }>({});
  const wantsFocus = useRef(false);
  const index = rows.findIndex(({ id }) => id === place.id);

  useLayoutEffect(() => {
    if (!wantsFocus.current || isDialogOpen()) return;
    wantsFocus.current = false;
    const row = document.getElementById(rowElementId(place.id ?? ''));
    (row ?? document.querySelector('main'))?.focus({ preventScroll: true });
    row?.scrollIntoView({ block: 'nearest' });
  });

  function moveTo(id: string | undefined) {
    wantsFocus.current = true;
    setPlace({ id });
  }

  return {
    current: rows[index],
    follow: (id) => setPlace((former) => (former.id === id ? former : { id })),
    moveTo,
    step: (by) => moveTo((rows[index + by] ?? rows[index] ?? rows[0])?.id),
    leave(leaving) {
      const stays = ({ id }: CommentRowFragment) => !leaving.some((it) => it.id === id);
      const from = index >= 0 ? index : rows.findIndex((row) => !stays(row));
      // If more rows will load, do not move back: the next key would judge a row that was skipped.
      const before = hasMore ? undefined : rows.findLast(stays);
      moveTo((rows.slice(from).find(stays) ?? before)?.id);
    },
  };
}
