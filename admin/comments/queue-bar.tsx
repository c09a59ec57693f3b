import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CommentStatus } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { ActionButton } from './action-button.tsx';
import { type Verdict, verdictsFor } from './verdicts.ts';

interface Props {
  readonly status: CommentStatus;
  readonly counts: { selected: number; shown: number; total: number };
  readonly onSelectAll: (all: boolean) => void;
  readonly onJudge: (verdict: Verdict) => void;
  readonly onDelete: () => void;
}

/** Stays above the rows. It lists the keys or, while rows are selected, what can be done to them. */
export function QueueBar({ status, counts, onSelectAll, onJudge, onDelete }: Props): ReactNode {
  const { selected, shown, total } = counts;
  return (
    <div className="queue-bar">
      <input
        type="checkbox"
        aria-label="Select all that are shown"
        checked={selected === shown}
        ref={(input) => {
          if (input) input.indeterminate = selected > 0 && selected < shown;
        }}
        onChange={({ target }) => onSelectAll(target.checked)}
      />
      <p className="count" role="status">
        {selected > 0
          ? `${selected.toLocaleString()} of ${total.toLocaleString()} selected`
          : countOf(total, 'comment')}
      </p>
      {selected > 0 ? (
        <div className="comment-actions at-end" role="group" aria-label="Selected comments">
          {verdictsFor(status).map((it) => (
            <ActionButton
              key={it.key}
              icon={it.icon}
              label={it.label}
              shortcut={it.key}
              onPress={() => onJudge(it)}
            />
          ))}
          <ActionButton icon={Trash2} label="Delete" shortcut="d" onPress={onDelete} />
        </div>
      ) : (
        <KeyHints status={status} />
      )}
    </div>
  );
}

function KeyHints({ status }: { status: CommentStatus }) {
  const hints = [
    { key: 'j', label: 'Next' },
    { key: 'k', label: 'Previous' },
    { key: 'x', label: 'Select' },
    ...verdictsFor(status),
    ...(status === 'SPAM' ? [] : [{ key: 'r', label: 'Reply' }]),
    { key: 'd', label: 'Delete' },
    { key: 'u', label: 'Undo' },
  ];
  return (
    <ul className="key-hints at-end" aria-label="Keys">
      {hints.map(({ key, label }) => (
        <li key={key}>
          <kbd>{key}</kbd> {label}
        </li>
      ))}
    </ul>
  );
}
