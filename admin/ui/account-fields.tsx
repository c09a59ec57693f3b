import type { ComponentProps, ReactNode } from 'react';
import { LIMITS } from '../../src/domain/limits.ts';
import { TextField } from './fields.tsx';

type Props = Partial<ComponentProps<typeof TextField>>;

/** It is not of type `email`, which would turn an international domain into Punycode. */
export function EmailField(props: Props): ReactNode {
  return (
    <TextField
      label="E-mail"
      name="email"
      dir="ltr"
      inputMode="email"
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      {...props}
    />
  );
}

export function PasswordField(props: Props): ReactNode {
  return (
    <TextField
      label="Password"
      name="password"
      type="password"
      autoComplete="current-password"
      {...props}
    />
  );
}

export function NewPasswordField(props: Props): ReactNode {
  return (
    <PasswordField
      autoComplete="new-password"
      hint={`At least ${LIMITS.passwordMin} characters.`}
      {...props}
    />
  );
}
