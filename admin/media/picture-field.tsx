import { type ReactNode, useState } from 'react';
import type { ImageInput } from '../generated/graphql.ts';
import { Problem, TextField } from '../ui/fields.tsx';
import { Thumbnail } from '../ui/pictures.tsx';
import { PicturePicker } from './picture-picker.tsx';

interface Props {
  readonly label: string;
  /** The name of the mutation's argument. */
  readonly name: string;
  readonly value: ImageInput | null;
  readonly onChange: (value: ImageInput | null) => void;
  /** Whether to ask for a text that describes the picture. */
  readonly hasAlt?: boolean;
}

/** Shows an optional picture, with buttons that choose and remove it. For writers and above. */
export function PictureField({ label, name, value, onChange, hasAlt }: Props): ReactNode {
  const [isPicking, setIsPicking] = useState(false);
  return (
    <fieldset className="picture-field" name={name}>
      <legend>{label}</legend>
      <div className="actions">
        <Thumbnail url={value?.url} />
        <button type="button" className="button small" onClick={() => setIsPicking(true)}>
          {value ? 'Replace' : 'Choose a picture'}
        </button>
        {value && (
          <button type="button" className="button small" onClick={() => onChange(null)}>
            Remove
          </button>
        )}
      </div>
      <Problem name={name} />
      {value && hasAlt && (
        <TextField
          label="Alt text"
          name={`${name}.alt`}
          value={value.alt ?? ''}
          onChange={({ target }) => onChange({ ...value, alt: target.value })}
        />
      )}
      {isPicking && (
        <PicturePicker
          onClose={() => setIsPicking(false)}
          onPick={(picture) => {
            onChange(picture);
            setIsPicking(false);
          }}
        />
      )}
    </fieldset>
  );
}
