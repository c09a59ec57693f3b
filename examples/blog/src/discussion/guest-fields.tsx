import { useSite } from '../layout/site-context.ts';
import { Field } from '../ui/field.tsx';
import type { Guest } from './guest.ts';

/** Who is commenting, filled in for a guest who has commented here before. */
export function GuestFields({ guest }: { guest: Guest | null }) {
  const { sendsMail } = useSite();
  const { name, email, website } = guest?.details ?? {};
  return (
    <>
      <div className="field-row">
        <Field name="name" label="Name" autoComplete="name" defaultValue={name} />
        <Field
          name="email"
          label="E-mail"
          hint="Optional, and seen only by moderators."
          type="email"
          autoComplete="email"
          defaultValue={email ?? ''}
        />
        <Field
          name="website"
          label="Website"
          hint="Optional."
          autoComplete="url"
          defaultValue={website ?? ''}
        />
      </div>
      {sendsMail && (
        <label className="checkbox">
          <input type="checkbox" name="notifyOfReplies" defaultChecked={guest?.notifyOfReplies} />
          Tell me of replies by mail. The first mail asks you to confirm.
        </label>
      )}
    </>
  );
}
