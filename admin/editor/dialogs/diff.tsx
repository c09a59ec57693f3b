import { type Change, diffLines, diffWordsWithSpace } from 'diff';
import { type ReactNode, useMemo } from 'react';

/** How many unchanged characters are shown on each side of a change. */
const CONTEXT = 160;
const TIME_LIMIT = { timeout: 300 };

interface Text {
  readonly title: string;
  readonly content: string;
}

interface Props {
  readonly from: Text;
  readonly to: Text;
  /** What each side is, as in "Only in theirs". */
  readonly labels: readonly [from: string, to: string];
}

/** How the title and the source of two versions differ, word by word. */
export function Diff({ from, to, labels }: Props): ReactNode {
  const [before, after] = [from, to].map(({ title, content }) => `${title}\n\n${content}`);
  const changes = useMemo(() => compare(before ?? '', after ?? ''), [before, after]);
  if (before === after)
    return <p className="quiet">The title and the body are the same in both.</p>;
  return (
    <div className="diff">
      <p className="actions">
        <del>{labels[0]}</del> <ins>{labels[1]}</ins>
      </p>
      <div
        className="plain-text"
        role="region"
        aria-label="Differences"
        tabIndex={0}
        data-autofocus
      >
        {changes.map(({ added, removed, value }, index) => {
          if (added) return <ins key={index}>{value}</ins>;
          if (removed) return <del key={index}>{value}</del>;
          return value.length > 3 * CONTEXT
            ? `${value.slice(0, CONTEXT)} […] ${value.slice(-CONTEXT)}`
            : value;
        })}
      </div>
    </div>
  );
}

/** Long texts with little in common are compared by line, or else not at all, to stay quick. */
function compare(before: string, after: string): Omit<Change, 'count'>[] {
  return (
    diffWordsWithSpace(before, after, TIME_LIMIT) ??
    diffLines(before, after, TIME_LIMIT) ?? [
      { value: before, removed: true, added: false },
      { value: after, removed: false, added: true },
    ]
  );
}
