import { Menu } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { useSignedIn } from '../api/viewer.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { Sidebar } from './sidebar.tsx';

/** The sidebar and the screen beside it. On a narrow window, a button unfolds the sidebar. */
export function Layout({ children }: { children: ReactNode }): ReactNode {
  const { site } = useSignedIn();
  const [path] = useLocation();
  const [isMenuOpen, setIsMenuOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  // A new screen starts scrolled to its top, and the focus moves there too.
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);

  return (
    <div className="layout">
      <header className="side" data-open={isMenuOpen}>
        <div className="side-head">
          <bdi className="site-title truncate">{site.title}</bdi>
          <IconButton
            icon={Menu}
            label="Menu"
            aria-expanded={isMenuOpen}
            onClick={() => setIsMenuOpen(!isMenuOpen)}
          />
        </div>
        <Sidebar onLeave={() => setIsMenuOpen(false)} />
      </header>
      <main ref={main} tabIndex={-1}>
        {children}
      </main>
    </div>
  );
}
