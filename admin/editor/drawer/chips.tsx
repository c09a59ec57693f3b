import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/icon-button.tsx';

interface Props {
  readonly items: readonly { readonly id: string; readonly name: string }[];
  readonly onRemove: (id: string) => void;
}

/** A row of names, each with a button that removes it. */
export function Chips({ items, onRemove }: Props): ReactNode {
  return (
    <ul className="chips" hidden={items.length === 0}>
      {items.map(({ id, name }) => (
        <li key={id}>
          <bdi>{name}</bdi>
          <IconButton icon={X} label={`Remove ${name}`} onClick={() => onRemove(id)} />
        </li>
      ))}
    </ul>
  );
}
