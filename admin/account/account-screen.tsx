import type { ReactNode } from 'react';
import { useData } from '../api/queries.ts';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { ACCOUNT } from './account-operations.ts';
import { NoticesForm } from './notices-form.tsx';
import { PasswordForm } from './password-form.tsx';
import { ProfileForm } from './profile-form.tsx';
import { TokenList } from './token-list.tsx';

export function AccountScreen(): ReactNode {
  const query = useData(ACCOUNT, {});
  return (
    <Page title="Account">
      <Loaded query={query}>
        {({ viewer }) =>
          viewer && (
            <>
              <Section title="Profile">
                <ProfileForm account={viewer} />
              </Section>
              <Section title="Password">
                <PasswordForm account={viewer} />
              </Section>
              <Section title="Notices">
                <NoticesForm account={viewer} />
              </Section>
              <Section title="API tokens">
                <TokenList tokens={viewer.apiTokens ?? []} />
              </Section>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function Section({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="section">
      <h2>{title}</h2>
      {children}
    </section>
  );
}
