import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CustomFieldInput } from '../../generated/graphql.ts';
import { Problem, TextArea, TextField } from '../../ui/fields.tsx';
import { IconButton } from '../../ui/icon-button.tsx';

interface Props {
  readonly rows: readonly CustomFieldInput[];
  readonly onChange: (rows: CustomFieldInput[]) => void;
}

export function CustomFields({ rows, onChange }: Props): ReactNode {
  return (
    <>
      {rows.length === 0 && (
        <p className="hint">Named texts to which a theme gives its own meaning.</p>
      )}
      {rows.map((row, index) => (
        <div
          key={index}
          className="custom-field"
          role="group"
          aria-label={`Custom field ${index + 1}`}
        >
          <TextField
            label="Name"
            name={`customFields.${index}.name`}
            value={row.name}
            onChange={({ target }) => onChange(rows.with(index, { ...row, name: target.value }))}
          />
          <IconButton
            icon={X}
            label="Remove the field"
            onClick={() => onChange(rows.toSpliced(index, 1))}
          />
          <TextArea
            label="Value"
            name={`customFields.${index}.value`}
            rows={2}
            value={row.value}
            onChange={({ target }) => onChange(rows.with(index, { ...row, value: target.value }))}
          />
        </div>
      ))}
      <Problem name="customFields" />
      <button
        type="button"
        className="button small"
        onClick={() => onChange([...rows, { name: '', value: '' }])}
      >
        <Plus aria-hidden /> Add a field
      </button>
    </>
  );
}
