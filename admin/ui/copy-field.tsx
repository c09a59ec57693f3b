import { Check, Copy } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Field } from './fields.tsx';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly hint?: ReactNode;
  /** Whether copying is what the dialog is for. If so, the button is primary and takes the focus. */
  readonly isMain?: boolean;
}

/** A text to copy, such as a secret. */
export function CopyField({ label, value, hint, isMain = true }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<'copied' | 'selected' | null>(null);

  async function copy() {
    try {
      await navigator.clipboard.writeText(value);
      setOutcome('copied');
    } catch {
      // A page on plain http has no clipboard, and a browser may refuse it on any page.
      input.current?.focus();
      input.current?.select();
      setOutcome('selected');
    }
  }

  return (
    <Field label={label} name="copy" hint={hint}>
      {(control) => (
        <>
          <div className="copy-field">
            <input
              {...control}
              ref={input}
              readOnly
              dir="ltr"
              value={value}
              onFocus={({ target }) => target.select()}
            />
            <button
              type="button"
              className={isMain ? 'button primary' : 'button'}
              autoFocus={isMain}
              onClick={() => void copy()}
            >
              {outcome === 'copied' ? <Check aria-hidden /> : <Copy aria-hidden />} Copy
            </button>
          </div>
          <p className="hint" role="status">
            {outcome === 'copied' && 'Copied.'}
            {outcome === 'selected' && 'The text is selected. Copy it with Ctrl+C, or by its menu.'}
          </p>
        </>
      )}
    </Field>
  );
}
