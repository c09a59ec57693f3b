import { ArrowDown, ArrowUp, IndentDecrease, IndentIncrease, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { AddressField } from '../ui/address-field.tsx';
import { Field, TextField } from '../ui/fields.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import type { Item } from './menu-items.ts';
import { moveDown, moveIn, moveOut, moveUp } from './menu-outline.ts';
import { TargetSummary } from './target-summary.tsx';

const MOVES = [
  { label: 'Move up', icon: ArrowUp, move: moveUp },
  { label: 'Move down', icon: ArrowDown, move: moveDown },
  { label: 'Move out a level', icon: IndentDecrease, move: moveOut },
  { label: 'Nest under the item above', icon: IndentIncrease, move: moveIn },
];

interface Props {
  readonly item: Item;
  readonly items: readonly Item[];
  readonly index: number;
  readonly onChange: (item: Item) => void;
  /** Gets all the items, in their new order. */
  readonly onMove: (items: readonly Item[]) => void;
  /** Asks for another post or tag. */
  readonly onChoose: () => void;
  readonly onRemove: () => void;
}

export function MenuItemRow(props: Props): ReactNode {
  const { item, items, index, onChange, onMove, onChoose, onRemove } = props;
  const { key, level, label, target } = item;
  return (
    <li aria-level={level}>
      <div className="menu-item" role="group" aria-label={label.trim() || 'New item'}>
        <TextField
          label="Label"
          name={`${key}.label`}
          placeholder="Label"
          autoComplete="off"
          value={label}
          onChange={(event) => onChange({ ...item, label: event.target.value })}
        />
        {typeof target === 'string' ? (
          <AddressField
            label="Address"
            name={`${key}.target`}
            placeholder="/path or https://…"
            autoComplete="off"
            value={target}
            onChange={(event) => onChange({ ...item, target: event.target.value })}
          />
        ) : (
          <Field label={`Leads to ${target.title}`} name={`${key}.target`}>
            {(control) => (
              <button
                {...control}
                type="button"
                className="menu-target"
                title="Choose another"
                aria-describedby={`${control.id}-summary ${control['aria-describedby']}`}
                onClick={onChoose}
              >
                <TargetSummary id={`${control.id}-summary`} target={target} />
              </button>
            )}
          </Field>
        )}
        <div className="menu-item-actions">
          {MOVES.map(({ move, ...button }) => {
            const next = move(items, index);
            // A `disabled` button would lose the focus when its item reaches the end.
            return (
              <IconButton
                key={button.label}
                {...button}
                aria-disabled={!next}
                onClick={() => next && onMove(next)}
              />
            );
          })}
          <IconButton icon={X} label="Remove" onClick={onRemove} />
        </div>
      </div>
    </li>
  );
}
