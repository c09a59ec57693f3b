import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { mutate } from '../api/client.ts';
import { useData } from '../api/queries.ts';
import type { Store } from '../api/store.ts';
import { graphql } from '../generated/gql.ts';
import type { SettingsSiteQuery, UpdateSiteInput } from '../generated/graphql.ts';
import { toImageInput } from '../media/to-image-input.ts';
import { DraftForm } from '../ui/draft-form.tsx';
import { type Draft, useDraft } from '../ui/draft.ts';
import { Loaded } from '../ui/states.tsx';

const SITE = graphql(`
  query SettingsSite {
    site {
      title
      description
      url
      language
      timeZone
      logo {
        ...Picture
      }
      icon {
        ...Picture
      }
      postPath
      pagePath
      tagPath
      categoryPath
      authorPath
      previewPath
      signUpOpen
      moderation
      lockedSettings
    }
  }
`);

const UPDATE_SITE = graphql(`
  mutation SettingsUpdateSite($input: UpdateSiteInput!) {
    result: updateSite(input: $input) {
      userErrors {
        ...UserError
      }
    }
  }
`);

/** The environment variable that can fix each setting. Pictures can only be stored. */
const VARIABLES = {
  title: 'SITE_TITLE',
  description: 'SITE_DESCRIPTION',
  url: 'SITE_URL',
  language: 'SITE_LANGUAGE',
  timeZone: 'SITE_TIME_ZONE',
  postPath: 'POST_PATH',
  pagePath: 'PAGE_PATH',
  tagPath: 'TAG_PATH',
  categoryPath: 'CATEGORY_PATH',
  authorPath: 'AUTHOR_PATH',
  previewPath: 'PREVIEW_PATH',
  signUpOpen: 'SIGN_UP',
  moderation: 'MODERATION',
} satisfies Record<Exclude<keyof UpdateSiteInput, 'logo' | 'icon'>, string>;

type Site = SettingsSiteQuery['site'];
export type SiteValues = ReturnType<typeof valuesOf>;

function valuesOf(site: Site) {
  return {
    ...site,
    logo: toImageInput(site.logo),
    icon: toImageInput(site.icon),
    previewPath: site.previewPath ?? '',
    moderation: site.moderation ?? 'NEWCOMERS',
  };
}

/** Gives the props that lock a field and say why, or none if the setting can be changed. */
type LockProps = (
  name: keyof typeof VARIABLES,
  /** A text stays focusable as `readOnly`. Other controls have no such state. */
  as?: 'readOnly' | 'disabled',
) => { readOnly?: boolean; disabled?: boolean; hint?: ReactNode };

interface Props {
  readonly label: string;
  readonly edits: Store<Partial<SiteValues>>;
  readonly children: (draft: Draft<SiteValues>, lockProps: LockProps) => ReactNode;
}

/** Reads the site's settings, and saves those of them that its fields change. */
export function SiteForm(props: Props): ReactNode {
  const query = useData(SITE, {});
  return <Loaded query={query}>{({ site }) => <LoadedForm {...props} site={site} />}</Loaded>;
}

function LoadedForm({ label, edits, site, children }: Props & { site: Site }) {
  const draft = useDraft(edits, valuesOf(site));
  const lockProps: LockProps = (name, as = 'readOnly') =>
    site.lockedSettings?.includes(name)
      ? { [as]: true, hint: <LockNote variable={VARIABLES[name]} /> }
      : {};
  return (
    <div className="section">
      <DraftForm label={label} draft={draft} onSave={(input) => mutate(UPDATE_SITE, { input })}>
        {children(draft, lockProps)}
      </DraftForm>
    </div>
  );
}

function LockNote({ variable }: { variable: string }) {
  return (
    <span className="lock-note">
      <Lock aria-hidden /> Fixed by <code>{variable}</code> in the server’s environment.
    </span>
  );
}
