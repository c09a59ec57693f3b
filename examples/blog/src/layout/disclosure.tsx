import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';

/** A button that opens a panel, with or without scripts. With them, Escape or a click outside closes it. */
export function Disclosure({ label, children }: { label: string; children: ReactNode }) {
  const details = useRef<HTMLDetailsElement>(null);

  useEffect(() => {
    function closeIfOutside({ target }: Event) {
      const isInside = target instanceof Node && details.current?.contains(target);
      if (!isInside) details.current?.removeAttribute('open');
    }
    addEventListener('click', closeIfOutside);
    return () => removeEventListener('click', closeIfOutside);
  }, []);

  function closeOnEscape({ key, currentTarget }: KeyboardEvent<HTMLDetailsElement>) {
    if (key !== 'Escape') return;
    currentTarget.open = false;
    currentTarget.querySelector('summary')?.focus();
  }

  return (
    <details ref={details} name="submenu" onKeyDown={closeOnEscape}>
      <summary aria-label={label} />
      {children}
    </details>
  );
}
