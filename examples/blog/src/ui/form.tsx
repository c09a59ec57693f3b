import type { ErrorLike } from '@apollo/client';
import { createContext, type ReactNode, type SubmitEvent, useEffect, useRef } from 'react';
import { messageOf, ignoreRejection } from '../api/errors.ts';
import { graphql } from '../generated/index.ts';
import type { ProblemFragment } from '../generated/graphql.ts';
import { useHydrated } from './use-hydrated.ts';

graphql(`
  fragment Problem on UserError {
    field
    message
  }
`);

/** The `userErrors` of the enclosing form. */
export const Problems = createContext<readonly ProblemFragment[]>([]);

interface Props {
  label: string;
  /** The fields that show their own problems. Any other problem is shown under the form. */
  fields: readonly string[];
  userErrors?: readonly ProblemFragment[];
  error?: ErrorLike;
  loading: boolean;
  onSubmit: (valueOf: (field: string) => string) => Promise<void>;
  children: ReactNode;
}

/** A form for one mutation. It leaves validation to the server, and shows its errors. */
export function Form({ label, fields, userErrors, error, loading, onSubmit, children }: Props) {
  const form = useRef<HTMLFormElement>(null);
  const isHydrated = useHydrated();
  useEffect(() => {
    form.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [userErrors]);

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (loading) return;
    const values = new FormData(event.currentTarget);
    onSubmit((field) => String(values.get(field) ?? '')).catch(ignoreRejection);
  }

  const others = userErrors?.filter(({ field }) => !fields.includes(field?.at(-1) ?? '')) ?? [];
  const messages = error ? [messageOf(error)] : others.map(({ message }) => message);
  return (
    <form ref={form} className="form" aria-label={label} noValidate onSubmit={submit}>
      {/* Without scripts, the browser would send the fields to this page, in its address. */}
      <fieldset disabled={!isHydrated}>
        <Problems value={userErrors ?? []}>{children}</Problems>
      </fieldset>
      {messages.length > 0 && (
        <p className="notice problem" role="alert">
          {messages.join(' ')}
        </p>
      )}
    </form>
  );
}
