import type { ComponentProps, ReactNode } from 'react';
import { TextField } from './fields.tsx';

/** A field for a URL or a path. It is not of type `url`, because a path is no valid URL. */
export function AddressField(props: ComponentProps<typeof TextField>): ReactNode {
  return (
    <TextField dir="ltr" inputMode="url" autoCapitalize="none" spellCheck={false} {...props} />
  );
}
