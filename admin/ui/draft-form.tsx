import { type ReactNode, useState } from 'react';
import type { Draft } from './draft.ts';
import { Form, FormActions } from './form.tsx';
import { toast } from './toasts.tsx';
import { useLeaveWarning } from './use-leave-warning.ts';

interface Props<Values> {
  readonly label: string;
  readonly draft: Draft<Values>;
  /** Not called if nothing has changed. */
  readonly onSave: (changes: Partial<Values>) => Promise<unknown>;
  readonly children: ReactNode;
}

/** A form that saves a draft, and that says when there is something to save. */
export function DraftForm<Values>({ label, draft, onSave, children }: Props<Values>): ReactNode {
  // A new key gives a new form, without the messages about the discarded edits.
  const [discards, setDiscards] = useState(0);
  const { isChanged } = draft;
  useLeaveWarning(() => isChanged);

  async function save() {
    if (isChanged) await draft.save(onSave);
    toast(isChanged ? 'Saved.' : 'Nothing has changed.');
  }
  function discard() {
    draft.discard();
    setDiscards(discards + 1);
  }

  return (
    <Form key={discards} label={label} onSubmit={save}>
      {children}
      <div className="save-bar" data-changed={isChanged}>
        <FormActions submit="Save" tone={isChanged ? 'primary' : 'plain'}>
          {isChanged && (
            <>
              <span className="count">Unsaved changes</span>
              <button type="button" className="button subtle" onClick={discard}>
                Discard
              </button>
            </>
          )}
        </FormActions>
      </div>
    </Form>
  );
}
