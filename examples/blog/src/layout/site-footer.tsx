import { Menu, type MenuEntry } from './menu.tsx';

const OWN_PAGES: readonly MenuEntry[] = [
  { label: 'Archive', url: '/archive' },
  { label: 'Categories', url: '/categories' },
  { label: 'Tags', url: '/tags' },
  { label: 'Authors', url: '/authors' },
  { label: 'RSS', url: '/feed.xml' },
];

export function SiteFooter({ menu }: { menu: readonly MenuEntry[] }) {
  return (
    <footer className="site-footer">
      <nav aria-label="More">
        <Menu entries={[...menu, ...OWN_PAGES]} />
      </nav>
      <p>Served by Inkgraph</p>
    </footer>
  );
}
