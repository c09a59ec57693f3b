import type { KeyboardEvent, ReactNode } from 'react';
import { isComposing } from '../ui/is-composing.ts';

interface Props {
  readonly value: string;
  readonly problem: string | undefined;
  readonly autoFocus: boolean;
  readonly onChange: (title: string) => void;
  /** Called for Enter. */
  readonly onDone: () => void;
}

/** The title, as a heading that wraps. A hidden copy of its text gives the box its height. */
export function TitleInput({ value, problem, autoFocus, onChange, onDone }: Props): ReactNode {
  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Enter' || isComposing(event.nativeEvent)) return;
    event.preventDefault();
    onDone();
  }
  return (
    <div>
      <div className="title-input" data-text={value}>
        <textarea
          dir="auto"
          rows={1}
          aria-label="Title"
          aria-invalid={Boolean(problem)}
          aria-describedby="title-problem"
          placeholder="Title"
          {...{ value, autoFocus, onKeyDown }}
          onChange={(event) => onChange(event.target.value.replace(/\s*\n\s*/g, ' '))}
        />
      </div>
      <p id="title-problem" className="problem" aria-live="polite">
        {problem}
      </p>
    </div>
  );
}
