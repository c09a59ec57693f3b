import type { ComponentType, ReactNode } from 'react';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import type { Role } from '../generated/graphql.ts';
import { Page } from '../ui/page.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { useParam } from '../ui/use-param.ts';
import { AddressesTab } from './addresses-tab.tsx';
import { BlockListTab } from './block-list-tab.tsx';
import { MenusTab } from './menus-tab.tsx';
import { ModerationTab } from './moderation-tab.tsx';
import { RedirectsTab } from './redirects-tab.tsx';
import { SiteTab } from './site-tab.tsx';

interface Tab {
  readonly value: string;
  readonly label: string;
  /** The lowest role that can use it. */
  readonly role: Role;
  readonly Content: ComponentType;
}

const TABS: readonly Tab[] = [
  { value: 'site', label: 'Site', role: 'ADMIN', Content: SiteTab },
  { value: 'addresses', label: 'Addresses', role: 'ADMIN', Content: AddressesTab },
  { value: 'menus', label: 'Menus', role: 'EDITOR', Content: MenusTab },
  { value: 'redirects', label: 'Redirects', role: 'EDITOR', Content: RedirectsTab },
  { value: 'moderation', label: 'Moderation', role: 'ADMIN', Content: ModerationTab },
  { value: 'block-list', label: 'Block list', role: 'EDITOR', Content: BlockListTab },
];

export function SettingsScreen(): ReactNode {
  const { viewer } = useSignedIn();
  const [wanted] = useParam('tab');
  const tabs = TABS.filter(({ role }) => hasRole(viewer, role));
  const tab = tabs.find(({ value }) => value === wanted) ?? tabs[0];
  return (
    <Page title="Settings">
      <Tabs label="Kinds of settings" param="tab" current={tab?.value ?? ''} tabs={tabs} />
      {tab && <tab.Content />}
    </Page>
  );
}
