import { type ChangeEventHandler, use, useId } from 'react';
import { Problems } from './form.tsx';

interface Props {
  /** The field's name in the mutation's input, which matches `userErrors` to this field. */
  name: string;
  label: string;
  hint?: string;
  type?: 'text' | 'email' | 'multiline';
  autoComplete?: string;
  autoFocus?: boolean;
  defaultValue?: string;
  value?: string;
  onChange?: ChangeEventHandler<HTMLInputElement | HTMLTextAreaElement>;
}

export function Field({ label, hint, type = 'text', ...rest }: Props) {
  const id = useId();
  const problem = use(Problems).find(({ field }) => field?.at(-1) === rest.name);
  const control = { ...rest, id, 'aria-invalid': !!problem, 'aria-describedby': `${id}-note` };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {type === 'multiline' ? (
        <textarea rows={4} dir="auto" {...control} />
      ) : (
        <input type={type} {...control} />
      )}
      <small id={`${id}-note`} role={problem && 'alert'}>
        {problem?.message ?? hint}
      </small>
    </div>
  );
}
