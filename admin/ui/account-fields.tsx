import type { ComponentProps, ReactNode } from 'react';
import { LIMITS } from '../../src/domain/limits.ts';
import { TextField } from './fields.tsx';

/** It is not of type `email`, which would turn an international domain into Punycode. */
export function EmailField(props: Partial<ComponentProps<typeof TextField>>): ReactNode {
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

export function NewPasswordField(props: Partial<ComponentProps<typeof TextField>>): ReactNode {
  return (
    <TextField
      label="Password"
      name="password"
      type="password"
      autoComplete="new-password"
      hint={`At least ${LIMITS.passwordMin} characters.`}
      {...props}
    />
  );
}
