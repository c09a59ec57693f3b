import { type ChangeEvent, type MouseEvent, useState } from 'react';
import type { GuestInput } from '../generated/graphql.ts';
import { useSite } from '../layout/site-context.ts';
import { Field } from '../ui/field.tsx';
import { type Guest, saveGuest } from './guest.ts';

/** Who is commenting. A field that has not been typed in shows what is remembered of the guest. */
export function GuestFields({ guest }: { guest: Guest | null }) {
  const { sendsMail } = useSite();
  const [typed, setTyped] = useState<Partial<GuestInput>>({});
  const [ticked, setTicked] = useState<boolean | null>(null);

  const bind = (name: keyof GuestInput) => ({
    name,
    value: typed[name] ?? guest?.details[name] ?? '',
    onChange: ({ target }: ChangeEvent<{ value: string }>) =>
      setTyped({ ...typed, [name]: target.value }),
  });

  function forget({ currentTarget }: MouseEvent<HTMLButtonElement>) {
    // The button is about to go, so the focus needs another place.
    currentTarget.form?.querySelector('input')?.focus();
    setTyped({});
    setTicked(null);
    saveGuest(null);
  }

  return (
    <>
      <div className="field-row">
        <Field {...bind('name')} label="Name" autoComplete="name" />
        <Field
          {...bind('email')}
          label="E-mail"
          hint="Optional, and seen only by moderators."
          type="email"
          autoComplete="email"
        />
        <Field {...bind('website')} label="Website" hint="Optional." autoComplete="url" />
      </div>
      {sendsMail && (
        <label className="checkbox">
          <input
            type="checkbox"
            name="notifyOfReplies"
            checked={ticked ?? guest?.notifyOfReplies ?? false}
            onChange={({ target }) => setTicked(target.checked)}
          />
          Tell me of replies by mail. The first mail asks you to confirm.
        </label>
      )}
      {guest && (
        <div className="actions">
          <button type="button" className="plain" onClick={forget}>
            Forget me on this device
          </button>
        </div>
      )}
    </>
  );
}
