import { Link, useLocation } from 'react-router';
import { Picture } from '../ui/picture.tsx';
import { Menu, type MenuEntry } from './menu.tsx';
import { SearchBox } from './search-box.tsx';
import { useSite } from './site-context.ts';

export function SiteHeader({ menu }: { menu: readonly MenuEntry[] }) {
  const { title, logo } = useSite();
  const { pathname, search } = useLocation();
  return (
    <header className="site-header">
      <Link className="site-title" to="/">
        {logo && <Picture className="logo" image={{ ...logo, alt: '' }} sizes="8rem" />}
        {title}
      </Link>
      {/* The key empties the box and closes its suggestions on each new page. */}
      <SearchBox key={pathname + search} />
      {menu.length > 0 && (
        <nav aria-label="Site">
          <Menu entries={menu} />
        </nav>
      )}
    </header>
  );
}
