import { ExternalLink, LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation, useSearch } from 'wouter';
import { send } from '../api/client.ts';
import { forgetSession } from '../api/session.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import { useHeldCount } from '../comments/use-held-count.ts';
import { graphql } from '../generated/gql.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { Avatar } from '../ui/pictures.tsx';
import { QuickSearch } from './quick-search.tsx';
import { sectionsFor } from './sections.ts';

const SIGN_OUT = graphql(`
  mutation SignOut {
    result: signOut {
      userErrors {
        ...UserError
      }
    }
  }
`);

const POST_VIEWS = [
  { href: '/posts?status=draft', label: 'Drafts' },
  { href: '/posts?status=scheduled', label: 'Scheduled' },
  { href: '/posts?status=published', label: 'Published' },
];

/** This browser forgets the token even if the server cannot be told. */
const signOut = () => void send(SIGN_OUT, {}).then(forgetSession, forgetSession);

export function Sidebar({ onLeave }: { onLeave: () => void }): ReactNode {
  const { viewer, site } = useSignedIn();
  const [path] = useLocation();
  const address = `${path}?${useSearch()}`;
  const heldCount = useHeldCount();
  const view = POST_VIEWS.find(({ href }) => href === address);
  const link = (href: string) => ({
    href,
    onClick: onLeave,
    'aria-current': href === (view?.href ?? path) ? ('page' as const) : undefined,
  });

  return (
    <nav className="sidebar" aria-label="Sections">
      {hasRole(viewer, 'WRITER') && <QuickSearch onLeave={onLeave} />}
      <ul>
        {sectionsFor(viewer).map(({ path: href, label, icon: Icon }) => (
          <li key={href}>
            <Link className="side-link" {...link(href)}>
              <Icon aria-hidden /> {label}
              {href === '/comments' && heldCount > 0 && (
                <span className="badge accent at-end">
                  {heldCount.toLocaleString()}
                  <span className="visually-hidden"> held</span>
                </span>
              )}
            </Link>
            {href === '/posts' && (
              <ul>
                {POST_VIEWS.map((each) => (
                  <li key={each.href}>
                    <Link className="side-link inner" {...link(each.href)}>
                      {each.label}
                    </Link>
                  </li>
                ))}
              </ul>
            )}
          </li>
        ))}
        <li>
          <a className="side-link" href={site.url} target="_blank" rel="noreferrer">
            <ExternalLink aria-hidden /> View site
          </a>
        </li>
      </ul>
      <div className="side-account">
        <Link className="side-link" {...link('/account')}>
          <Avatar name={viewer.name} url={viewer.avatar?.url} />
          <span className="visually-hidden">Account:</span>
          <bdi className="truncate">{viewer.name}</bdi>
        </Link>
        <IconButton icon={LogOut} label="Sign out" onClick={signOut} />
      </div>
    </nav>
  );
}
