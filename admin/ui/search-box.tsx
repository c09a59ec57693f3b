import { Search } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';

const TYPING_PAUSE_MS = 200;
const MAX_LENGTH = 100;

interface Props {
  readonly label: string;
  readonly value: string;
  /** Called when typing pauses. */
  readonly onChange: (value: string) => void;
}

export function SearchBox({ label, value, onChange }: Props): ReactNode {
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
        maxLength={MAX_LENGTH}
        value={typed ?? value}
        onChange={(event) => setTyped(event.target.value)}
        // In a dialog that a form has opened, Enter would send that form.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
    </div>
  );
}
