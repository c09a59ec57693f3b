import {
  createContext,
  type ReactNode,
  type SubmitEvent,
  use,
  useEffect,
  useRef,
  useState,
} from 'react';
import { fieldOf, messageOf, UserErrors } from '../api/errors.ts';

/** Messages by the name of their field. The empty name has those that belong to no field. */
export type Problems = Readonly<Record<string, string>>;

/** Gives each field the message of its name. */
export const FieldProblems = createContext<Problems>({});
const IsSending = createContext(false);

export interface FormValues {
  readonly text: (name: string) => string;
  /** Whether a checkbox is checked. */
  readonly has: (name: string) => boolean;
  readonly reset: () => void;
}

interface FormProps {
  /** If it rejects with `UserErrors`, each is shown at the field that is named like its argument. */
  readonly onSubmit: (values: FormValues) => Promise<unknown>;
  readonly label?: string;
  readonly children: ReactNode;
}

/** A form that shows what the API refused. It must contain one `FormActions`. */
export function Form({ onSubmit, label, children }: FormProps): ReactNode {
  const ref = useRef<HTMLFormElement>(null);
  const [problems, setProblems] = useState<Problems>({});
  const [isSending, setIsSending] = useState(false);
  useEffect(
    () => ref.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus(),
    [problems],
  );

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    // If this form is in a dialog that another form opened, React would submit that one too.
    event.stopPropagation();
    if (isSending) return;
    const form = event.currentTarget;
    setIsSending(true);
    void onSubmit(valuesOf(form))
      .then(() => setProblems({}))
      .catch((error: unknown) => setProblems(problemsOf(error, form)))
      .finally(() => setIsSending(false));
  }

  return (
    <form ref={ref} className="stack" aria-label={label} onSubmit={submit} noValidate>
      <FieldProblems value={problems}>
        <IsSending value={isSending}>{children}</IsSending>
      </FieldProblems>
    </form>
  );
}

interface FormActionsProps {
  /** The text of the button that sends the form. */
  readonly submit: string;
  readonly tone?: 'primary' | 'danger' | 'plain';
  readonly onCancel?: () => void;
  /** Further buttons, which stand at the other end of the row. */
  readonly children?: ReactNode;
}

/** The end of a form: the messages that belong to no field, and the buttons. */
export function FormActions(props: FormActionsProps): ReactNode {
  const { submit, tone = 'primary', onCancel, children } = props;
  const problem = use(FieldProblems)[''];
  return (
    <>
      {problem && (
        <p className="notice error" role="alert">
          {problem}
        </p>
      )}
      <div className="actions">
        <button className={`button ${tone}`} aria-disabled={use(IsSending)}>
          {submit}
        </button>
        {onCancel && (
          <button type="button" className="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        {children && <div className="actions at-end">{children}</div>}
      </div>
    </>
  );
}

function valuesOf(form: HTMLFormElement): FormValues {
  const data = new FormData(form);
  return {
    text(name) {
      const value = data.get(name);
      return typeof value === 'string' ? value : '';
    },
    has: (name) => data.has(name),
    reset: () => form.reset(),
  };
}

function problemsOf(error: unknown, form: HTMLFormElement): Problems {
  if (!(error instanceof UserErrors)) return { '': messageOf(error) };
  const problems: Record<string, string> = {};
  for (const each of error.errors) {
    // An error about `logo.url` goes to the field `logo`, unless there is one of the whole name.
    const path = fieldOf(each).split('.');
    while (path.length > 0 && !form.elements.namedItem(path.join('.'))) path.pop();
    const name = path.join('.');
    problems[name] = [problems[name], each.message].join(' ').trim();
  }
  return problems;
}
