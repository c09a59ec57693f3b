// Filters are kept in the address, so that a reload, the back button and a bookmark keep them.
import { Search } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Link, useLocation, useSearchParams } from 'wouter';

const TYPING_PAUSE_MS = 200;

/** One parameter of the address's query. The empty text stands for none. */
export function useParam(name: string): [string, (value: string) => void] {
  const [params] = useSearchParams();
  const [path, navigate] = useLocation();
  const set = (value: string) =>
    navigate(withParam(path, location.search, name, value), { replace: true });
  return [params.get(name) ?? '', set];
}

function withParam(path: string, query: string | URLSearchParams, name: string, value: string) {
  const params = new URLSearchParams(query);
  if (value) params.set(name, value);
  else params.delete(name);
  return params.size > 0 ? `${path}?${params}` : path;
}

interface TabsProps {
  readonly label: string;
  readonly param: string;
  readonly current: string;
  /** The default tab has the empty value. */
  readonly tabs: readonly { value: string; label: string; count?: number }[];
}

/** Links that set one parameter of the address, and keep the others. */
export function Tabs({ label, param, current, tabs }: TabsProps): ReactNode {
  const [params] = useSearchParams();
  const [path] = useLocation();
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link
          key={tab.value}
          href={withParam(path, params, param, tab.value)}
          aria-current={tab.value === current ? 'page' : undefined}
        >
          {tab.label}
          {Boolean(tab.count) && <span className="count">{tab.count?.toLocaleString()}</span>}
        </Link>
      ))}
    </nav>
  );
}

interface SearchBoxProps {
  readonly label: string;
  readonly value: string;
  /** Called when typing pauses. */
  readonly onChange: (value: string) => void;
  readonly maxLength?: number;
}

export function SearchBox({ label, value, onChange, maxLength = 100 }: SearchBoxProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const report = useEffectEvent((text: string) => {
    onChange(text);
    setTyped(null);
  });
  useEffect(() => {
    if (typed === null) return;
    const timer = setTimeout(() => report(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return (
    <div className="search-box">
      <Search aria-hidden />
      <input
        type="search"
        dir="auto"
        aria-label={label}
        placeholder={label}
        maxLength={maxLength}
        value={typed ?? value}
        onChange={(event) => setTyped(event.target.value)}
        // In a dialog that a form has opened, Enter would send that form.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
    </div>
  );
}
