import { type ReactNode, useRef } from 'react';
import { Field } from '../ui/fields.tsx';
import { toast } from '../ui/toasts.tsx';

/** Shows a file's address, with a button that copies it. */
export function AddressField({ url }: { url: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);

  async function copy() {
    try {
      await navigator.clipboard.writeText(url);
      toast('Copied the address.');
    } catch {
      // The clipboard is missing on plain http, and a browser may refuse it elsewhere.
      input.current?.focus();
      input.current?.select();
      toast('The address is selected. Copy it from the field.');
    }
  }

  return (
    <Field label="Address" name="url">
      {(control) => (
        <div className="media-address">
          <input
            {...control}
            ref={input}
            readOnly
            value={url}
            onFocus={({ target }) => target.select()}
          />
          <button type="button" className="button" onClick={() => void copy()}>
            Copy
          </button>
        </div>
      )}
    </Field>
  );
}
