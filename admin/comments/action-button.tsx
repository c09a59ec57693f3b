import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  /** The key that does the same, shown beside the label. */
  readonly shortcut?: string;
  readonly onPress: () => void;
}

/** Ignores the second half of a double click, which would land on the row that has moved up. */
export function ActionButton({ icon: Icon, label, shortcut, onPress }: Props): ReactNode {
  return (
    <button
      type="button"
      className="button small subtle"
      aria-keyshortcuts={shortcut}
      onClick={({ detail }) => {
        if (detail <= 1) onPress();
      }}
    >
      <Icon aria-hidden /> {label}
      {shortcut && <kbd aria-hidden>{shortcut}</kbd>}
    </button>
  );
}
