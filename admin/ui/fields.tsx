import { type ComponentProps, type ReactNode, use, useId } from 'react';
import { FieldProblems } from './form.tsx';

interface Labelled {
  readonly label: string;
  /** The name of the mutation's argument, so that its `userErrors` are shown here. */
  readonly name: string;
  readonly hint?: ReactNode;
}

interface ControlProps {
  readonly id: string;
  readonly name: string;
  readonly 'aria-describedby': string;
  readonly 'aria-invalid': boolean;
}

interface FieldProps extends Labelled {
  readonly className?: string;
  readonly children: (control: ControlProps) => ReactNode;
}

/** A label, a hint and a message around any control. */
export function Field({ label, name, hint, className = 'field', children }: FieldProps): ReactNode {
  const id = useId();
  const problem = use(FieldProblems)[name];
  return (
    <div className={className}>
      <label htmlFor={id}>{label}</label>
      {children({ id, name, 'aria-describedby': `${id}-notes`, 'aria-invalid': Boolean(problem) })}
      <div id={`${id}-notes`} className="field-notes">
        <Problem name={name} />
        {hint && <p className="hint">{hint}</p>}
      </div>
    </div>
  );
}

/** Why the API refused the argument of this name, if it did. */
export function Problem({ name }: { name: string }): ReactNode {
  const problem = use(FieldProblems)[name];
  return (
    problem && (
      <p className="problem" role="alert">
        {problem}
      </p>
    )
  );
}

export function TextField({
  label,
  name,
  hint,
  ...input
}: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <Field {...{ label, name, hint }}>
      {(control) => <input dir="auto" {...control} {...input} />}
    </Field>
  );
}

export function TextArea({
  label,
  name,
  hint,
  ...input
}: Labelled & ComponentProps<'textarea'>): ReactNode {
  return (
    <Field {...{ label, name, hint }}>
      {(control) => <textarea dir="auto" rows={3} {...control} {...input} />}
    </Field>
  );
}

export function SelectField({
  label,
  name,
  hint,
  ...input
}: Labelled & ComponentProps<'select'>): ReactNode {
  return (
    <Field {...{ label, name, hint }}>{(control) => <select {...control} {...input} />}</Field>
  );
}

export function Checkbox({
  label,
  name,
  hint,
  ...input
}: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <Field {...{ label, name, hint }} className="field checkbox">
      {(control) => <input type="checkbox" {...control} {...input} />}
    </Field>
  );
}
