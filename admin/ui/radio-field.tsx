import { type ReactNode, use, useId } from 'react';
import { Problem } from './fields.tsx';
import { FieldProblems } from './form.tsx';

export interface Choice<Value> {
  readonly value: Value;
  readonly label: string;
  readonly hint: string;
}

interface Props<Value> {
  readonly label: string;
  /** The name of the mutation's argument. */
  readonly name: string;
  readonly choices: readonly Choice<Value>[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
  readonly hint?: ReactNode;
}

/** One of a few choices, each with a sentence that explains it. */
export function RadioField<Value extends string>(props: Props<Value>): ReactNode {
  const { label, name, choices, value, onChange, disabled, hint } = props;
  const id = useId();
  const problem = use(FieldProblems)[name];
  return (
    <fieldset
      className="radio-field"
      role="radiogroup"
      tabIndex={-1}
      disabled={disabled}
      aria-invalid={Boolean(problem)}
      aria-describedby={id}
    >
      <legend>{label}</legend>
      {choices.map((choice) => (
        <label key={choice.value}>
          <input
            type="radio"
            name={name}
            checked={choice.value === value}
            onChange={() => onChange(choice.value)}
          />
          <span>
            {choice.label} <span className="hint">{choice.hint}</span>
          </span>
        </label>
      ))}
      <div id={id}>
        <Problem name={name} />
        {hint && <p className="hint">{hint}</p>}
      </div>
    </fieldset>
  );
}
