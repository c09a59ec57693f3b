import { useLocation } from 'react-router';
import { graphql } from '../generated/index.ts';
import type { MenuLinkFragment } from '../generated/graphql.ts';
import { Disclosure } from './disclosure.tsx';
import { hrefOf } from './href-of.ts';
import { useSite } from './site-context.ts';

graphql(`
  fragment MenuLink on MenuItem {
    label
    url
  }
`);

// A menu is at most three levels deep.
graphql(`
  fragment MenuEntry on MenuItem {
    ...MenuLink
    children {
      ...MenuLink
      children {
        ...MenuLink
      }
    }
  }
`);

export type MenuEntry = Omit<MenuLinkFragment, '__typename'> & { children?: readonly MenuEntry[] };

interface Props {
  entries: readonly MenuEntry[];
  isSubmenu?: boolean;
}

/** The links are plain ones, because an item may lead to a file or to another program on this host. */
export function Menu({ entries, isSubmenu = false }: Props) {
  const site = useSite();
  const { pathname } = useLocation();
  return (
    <ul className={isSubmenu ? 'submenu' : 'menu'}>
      {entries.map(({ label, url, children = [] }, index) => {
        const href = hrefOf(url, site.url);
        const submenu = children.length > 0 && <Menu entries={children} isSubmenu />;
        return (
          <li key={index}>
            <a href={href} aria-current={href === pathname ? 'page' : undefined}>
              {label || 'Untitled'}
            </a>
            {submenu && !isSubmenu ? (
              <Disclosure label={`More in ${label}`}>{submenu}</Disclosure>
            ) : (
              submenu
            )}
          </li>
        );
      })}
    </ul>
  );
}
