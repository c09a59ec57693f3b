import { Link2, Plus } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { mutate } from '../api/client.ts';
import { UserErrors } from '../api/errors.ts';
import { useData } from '../api/queries.ts';
import { Store } from '../api/store.ts';
import { countOf } from '../ui/count-of.ts';
import { DraftForm } from '../ui/draft-form.tsx';
import { useDraft } from '../ui/draft.ts';
import { Empty, Loaded } from '../ui/states.tsx';
import { MenuItemRow } from './menu-item-row.tsx';
import { type Item, newItem, type Target, toInput, toItems, withItemKeys } from './menu-items.ts';
import { MENU, SET_MENU } from './menu-operations.ts';
import { remove } from './menu-outline.ts';
import { MenuTargetDialog } from './menu-target-dialog.tsx';

type Edits = Store<Partial<{ items: readonly Item[] }>>;

const edits = new Map<string, Edits>();

/** The unsaved edits of a menu, which stay while another is shown. */
export function editsOfMenu(name: string): Edits {
  const store: Edits = edits.get(name) ?? new Store({});
  edits.set(name, store);
  return store;
}

export function MenuEditor({ name }: { name: string }): ReactNode {
  const query = useData(MENU, { name });
  return (
    <Loaded query={query}>
      {({ site }) => <MenuForm name={name} saved={toItems(site.menu?.items ?? [])} />}
    </Loaded>
  );
}

function MenuForm({ name, saved }: { name: string; saved: readonly Item[] }) {
  const draft = useDraft(editsOfMenu(name), { items: saved });
  const { items } = draft.values;
  const editor = useRef<HTMLDivElement>(null);
  // The item whose target is being chosen, or `new` for one that is to be added.
  const [choosing, setChoosing] = useState<Item | 'new' | null>(null);
  const [announcement, announce] = useState('');

  function save() {
    return mutate(SET_MENU, { name, items: toInput(items) }).catch((error: unknown) => {
      throw error instanceof UserErrors ? withItemKeys(error, items) : error;
    });
  }
  function editAndFocus(next: readonly Item[], item: Item | undefined) {
    flushSync(() => draft.edit({ items: next }));
    const selector = item ? `[name="${item.key}.label"]` : '.menu-add button';
    editor.current?.querySelector<HTMLElement>(selector)?.focus();
  }
  function add(target: Target | string) {
    const item = newItem(target);
    editAndFocus([...items, item], item);
  }
  function change(item: Item) {
    draft.edit({ items: items.map((it) => (it.key === item.key ? item : it)) });
  }
  function move(next: readonly Item[], { key }: Item) {
    flushSync(() => draft.edit({ items: next }));
    document.activeElement?.scrollIntoView({ block: 'nearest' });
    const index = next.findIndex((it) => it.key === key);
    announce(`Moved to place ${index + 1} of ${next.length}, at level ${next[index]?.level}.`);
  }
  function removeAt(index: number) {
    const next = remove(items, index);
    editAndFocus(next, next[index]);
    announce(`Removed. The menu has ${countOf(next.length, 'item')}.`);
  }
  function choose(target: Target) {
    // While the dialog is open, nothing behind it can take the focus.
    flushSync(() => setChoosing(null));
    if (choosing === 'new') add(target);
    else if (choosing) change({ ...choosing, target });
  }

  return (
    <div ref={editor}>
      <DraftForm label="Menu items" draft={draft} onSave={save}>
        {items.length === 0 ? (
          <Empty title="This menu is empty">Add its first item below.</Empty>
        ) : (
          <ol className="menu-items">
            {items.map((item, index) => (
              <MenuItemRow
                key={item.key}
                {...{ item, items, index }}
                onChange={change}
                onMove={(next) => move(next, item)}
                onChoose={() => setChoosing(item)}
                onRemove={() => removeAt(index)}
              />
            ))}
          </ol>
        )}
        <div className="actions menu-add">
          <button type="button" className="button" onClick={() => setChoosing('new')}>
            <Plus aria-hidden /> Add a page, post or tag
          </button>
          <button type="button" className="button" onClick={() => add('')}>
            <Link2 aria-hidden /> Add an address
          </button>
        </div>
      </DraftForm>
      <p className="visually-hidden" role="status">
        {announcement}
      </p>
      {choosing && <MenuTargetDialog onChoose={choose} onClose={() => setChoosing(null)} />}
    </div>
  );
}
