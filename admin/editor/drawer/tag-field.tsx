import { type KeyboardEvent, type ReactNode, useDeferredValue, useId, useState } from 'react';
import { LIMITS } from '../../../src/domain/limits.ts';
import { foldCase } from '../../../src/domain/text.ts';
import { useData } from '../../api/queries.ts';
import { TAG_CHOICES } from '../../posts/post-choices.ts';
import { TextField } from '../../ui/fields.tsx';
import { isComposing } from '../../ui/is-composing.ts';
import { Chips } from './chips.tsx';

interface Props {
  readonly tags: readonly string[];
  readonly onChange: (tags: string[]) => void;
}

/** The post's plain tags. Enter or a comma adds what was typed, and existing tags are suggested. */
export function TagField({ tags, onChange }: Props): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState('');
  const nameContains = useDeferredValue(typed.trim()) || null;
  const filter = { taxonomy: 'TAG', includeEmpty: true, nameContains } as const;
  const suggestions = useData(TAG_CHOICES, { filter, first: 10 }).data?.list.nodes ?? [];
  const has = (name: string) => tags.some((tag) => foldCase(tag) === foldCase(name));

  function add() {
    const name = typed.trim();
    if (name && !has(name)) onChange([...tags, name]);
    setTyped('');
  }
  function onKeyDown(event: KeyboardEvent) {
    if (!['Enter', ','].includes(event.key) || isComposing(event.nativeEvent)) return;
    event.preventDefault();
    add();
  }

  return (
    <div>
      <TextField
        label="Tags"
        name="tags"
        list={id}
        placeholder="Add a tag"
        maxLength={LIMITS.tag}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={add}
      />
      <datalist id={id}>
        {suggestions.map(({ name }) => !has(name) && <option key={name} value={name} />)}
      </datalist>
      <Chips
        items={tags.map((name) => ({ id: name, name }))}
        onRemove={(name) => onChange(tags.filter((tag) => tag !== name))}
      />
    </div>
  );
}
