import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Form, FormActions } from './form.tsx';
import { IconButton } from './icon-button.tsx';
import { Toasts } from './toasts.tsx';

interface DialogProps {
  readonly title: string;
  /** Called for Escape and the close button. Without it, the dialog cannot be dismissed. */
  readonly onClose?: () => void;
  readonly size?: 'small' | 'large' | 'drawer';
  readonly children: ReactNode;
}

/**
 * A modal dialog, open for as long as it is rendered. Focus starts at `[data-autofocus]` or the first
 * field, and returns to where it was.
 */
export function Dialog({ title, onClose, size = 'small', children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    const find = (selector: string) => dialog?.querySelector<HTMLElement>(selector);
    (find('[data-autofocus]') ?? find('input:read-write, textarea:read-write, select'))?.focus();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={ref}
      className={`dialog ${size}`}
      aria-labelledby={id}
      closedby={!onClose ? 'none' : size === 'drawer' ? 'any' : 'closerequest'}
      onClose={(event) => {
        event.stopPropagation();
        if (onClose) onClose();
        else event.currentTarget.showModal();
      }}
    >
      <div className="dialog-head">
        <h2 id={id} dir="auto">
          {title}
        </h2>
        {onClose && <IconButton icon={X} label="Close" onClick={onClose} />}
      </div>
      <div className="dialog-body">{children}</div>
      <Toasts />
    </dialog>
  );
}

export function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

interface ConfirmProps {
  readonly title: string;
  /** The text of the button that confirms. */
  readonly action: string;
  /** If it rejects, the dialog stays and shows why. */
  readonly onConfirm: () => Promise<unknown>;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Asks before something that cannot be undone. */
export function Confirm({ title, action, onConfirm, onClose, children }: ConfirmProps): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form onSubmit={() => onConfirm().then(onClose)}>
        <p>{children}</p>
        <FormActions submit={action} tone="danger" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
