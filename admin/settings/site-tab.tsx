import type { ReactNode } from 'react';
import { Store } from '../api/store.ts';
import { PictureField } from '../media/picture-field.tsx';
import { bindText } from '../ui/draft.ts';
import { SelectField, TextArea, TextField } from '../ui/fields.tsx';
import { SiteForm, type SiteValues } from './site-form.tsx';

const edits = new Store<Partial<SiteValues>>({});

/** A browser's list may lack UTC, and may know the current zone by another name. */
function timeZonesWith(current: string): string[] {
  return [...new Set(['UTC', ...[current, ...Intl.supportedValuesOf('timeZone')].sort()])];
}

export function SiteTab(): ReactNode {
  return (
    <SiteForm label="Site" edits={edits}>
      {(draft, lockProps) => (
        <>
          <TextField label="Title" {...bindText(draft, 'title')} {...lockProps('title')} />
          <TextArea
            label="Description"
            hint="What the blog is about, for feeds and search engines."
            {...bindText(draft, 'description')}
            {...lockProps('description')}
          />
          <div className="field-pair">
            <TextField
              label="Language"
              hint="A code, such as en or pt-BR."
              autoCapitalize="none"
              spellCheck={false}
              {...bindText(draft, 'language')}
              {...lockProps('language')}
            />
            <SelectField
              label="Time zone"
              hint="Dates here and in addresses follow it."
              {...bindText(draft, 'timeZone')}
              {...lockProps('timeZone', 'disabled')}
            >
              {timeZonesWith(draft.values.timeZone).map((zone) => (
                <option key={zone} value={zone}>
                  {zone.replaceAll('_', ' ')}
                </option>
              ))}
            </SelectField>
          </div>
          <PictureField
            label="Logo"
            name="logo"
            hasAlt
            value={draft.values.logo}
            onChange={(logo) => draft.edit({ logo })}
          />
          <PictureField
            label="Icon for browser tabs"
            name="icon"
            value={draft.values.icon}
            onChange={(icon) => draft.edit({ icon })}
          />
        </>
      )}
    </SiteForm>
  );
}
