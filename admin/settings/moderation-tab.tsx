import type { ReactNode } from 'react';
import { Store } from '../api/store.ts';
import type { ModerationMode } from '../generated/graphql.ts';
import { Checkbox } from '../ui/fields.tsx';
import { type Choice, RadioField } from '../ui/radio-field.tsx';
import { SiteForm, type SiteValues } from './site-form.tsx';

const edits = new Store<Partial<SiteValues>>({});

const MODES: readonly Choice<ModerationMode>[] = [
  { value: 'NONE', label: 'Nobody', hint: 'Comments are public at once.' },
  {
    value: 'NEWCOMERS',
    label: 'Newcomers',
    hint: 'Guests and members wait until one of their comments is approved.',
  },
  { value: 'ALL', label: 'All guests and members', hint: 'Each of their comments waits.' },
];

export function ModerationTab(): ReactNode {
  return (
    <SiteForm label="Moderation" edits={edits}>
      {({ values, edit }, lockProps) => (
        <>
          <RadioField
            label="Whose comments wait for a moderator"
            name="moderation"
            hint="Writers, editors and admins never wait. What the spam filter doubts always does."
            choices={MODES}
            value={values.moderation}
            onChange={(moderation) => edit({ moderation })}
            {...lockProps('moderation', 'disabled')}
          />
          <Checkbox
            label="Anyone may sign up"
            name="signUpOpen"
            hint="They become members, who can comment under their own name and cannot write posts."
            checked={values.signUpOpen}
            onChange={({ target }) => edit({ signUpOpen: target.checked })}
            {...lockProps('signUpOpen', 'disabled')}
          />
        </>
      )}
    </SiteForm>
  );
}
