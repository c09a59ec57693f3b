import type { ReactNode } from 'react';
import { Store } from '../api/store.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import { PictureField } from '../media/picture-field.tsx';
import { toImageInput } from '../media/to-image-input.ts';
import { EmailField } from '../ui/account-fields.tsx';
import { AddressField } from '../ui/address-field.tsx';
import { DraftForm } from '../ui/draft-form.tsx';
import { bindText, useDraft } from '../ui/draft.ts';
import { TextArea, TextField } from '../ui/fields.tsx';
import { type Account, updateAccount } from './account-operations.ts';

const edits = new Store<Partial<ReturnType<typeof profileOf>>>({});

function profileOf({ name, slug, email, bio, website, avatar }: Account) {
  return {
    name,
    slug,
    email: email ?? '',
    bio: bio ?? '',
    website: website ?? '',
    avatar: toImageInput(avatar),
  };
}

export function ProfileForm({ account }: { account: Account }): ReactNode {
  const { viewer } = useSignedIn();
  const draft = useDraft(edits, profileOf(account));
  return (
    <DraftForm label="Profile" draft={draft} onSave={(input) => updateAccount(account, input)}>
      <div className="field-pair">
        <TextField label="Name" autoComplete="name" {...bindText(draft, 'name')} />
        <TextField
          label="Slug"
          hint="Your name in the address of your page."
          autoCapitalize="none"
          spellCheck={false}
          {...bindText(draft, 'slug')}
        />
      </div>
      <EmailField
        autoComplete="email"
        hint="You sign in with it. Only you and admins see it."
        {...bindText(draft, 'email')}
      />
      <AddressField label="Website" autoComplete="url" {...bindText(draft, 'website')} />
      <TextArea label="Bio" {...bindText(draft, 'bio')} />
      {hasRole(viewer, 'WRITER') ? (
        <div className="account-avatar">
          <PictureField
            label="Picture"
            name="avatar"
            value={draft.values.avatar}
            onChange={(avatar) => draft.edit({ avatar })}
          />
        </div>
      ) : (
        // A member cannot use the media library.
        <AddressField
          label="Picture"
          name="avatar"
          hint="The address of a picture of you, starting with https://."
          value={draft.values.avatar?.url ?? ''}
          onChange={({ target }) =>
            draft.edit({ avatar: target.value.trim() ? { url: target.value, alt: null } : null })
          }
        />
      )}
    </DraftForm>
  );
}
