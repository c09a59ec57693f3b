import { Link, NavLink } from 'react-router';
import { useSite } from '../api/use-site.ts';
import { AccountLinks } from './account-links.tsx';

export function SiteHeader() {
  const site = useSite();
  return (
    <header className="site-header">
      <Link className="site-title" to="/">
        {site?.title ?? 'Home'}
      </Link>
      <nav aria-label="Site">
        <NavLink to="/tags">Tags</NavLink>
        <NavLink to="/authors">Authors</NavLink>
        <NavLink to="/search">Search</NavLink>
        <AccountLinks />
      </nav>
    </header>
  );
}
