import type { ReactNode } from 'react';
import { Store } from '../api/store.ts';
import { AddressField } from '../ui/address-field.tsx';
import { bindText } from '../ui/draft.ts';
import { SiteForm, type SiteValues } from './site-form.tsx';

const edits = new Store<Partial<SiteValues>>({});

const PATTERNS = [
  { name: 'postPath', label: 'Posts', slug: 'grey-herons' },
  { name: 'pagePath', label: 'Pages', slug: 'about' },
  { name: 'tagPath', label: 'Tags', slug: 'rivers' },
  { name: 'categoryPath', label: 'Categories', slug: 'nature' },
  { name: 'authorPath', label: 'Authors', slug: 'wren' },
] as const;

function exampleOf(siteUrl: string, pattern: string, slug: string): string {
  const path = pattern
    .replaceAll('{slug}', slug)
    .replaceAll('{year}', '2025')
    .replaceAll('{month}', '05')
    .replaceAll('{day}', '31');
  return siteUrl.replace(/\/+$/, '') + path;
}

export function AddressesTab(): ReactNode {
  return (
    <SiteForm label="Addresses" edits={edits}>
      {(draft, lockProps) => (
        <>
          <AddressField
            label="Site address"
            hint="Where readers find the blog. Links in feeds and mail start with it."
            {...bindText(draft, 'url')}
            {...lockProps('url')}
          />
          <div className="settings-intro">
            <h2>Paths</h2>
            <p className="quiet">
              Each needs <code>{'{slug}'}</code>. Posts and pages can also have{' '}
              <code>{'{year}'}</code>, <code>{'{month}'}</code> and <code>{'{day}'}</code>. After a
              change, the former addresses redirect to the new ones.
            </p>
          </div>
          {PATTERNS.map(({ name, label, slug }) => (
            <AddressField
              key={name}
              label={label}
              hint={`Such as ${exampleOf(draft.values.url, draft.values[name], slug)}`}
              {...bindText(draft, name)}
              {...lockProps(name)}
            />
          ))}
          <AddressField
            label="Previews"
            hint="Where the site shows a draft, such as /preview?token={token}. Empty if it cannot."
            {...bindText(draft, 'previewPath')}
            {...lockProps('previewPath')}
          />
        </>
      )}
    </SiteForm>
  );
}
