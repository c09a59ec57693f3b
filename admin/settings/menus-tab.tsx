import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { mutate, request } from '../api/client.ts';
import { fieldError } from '../api/errors.ts';
import { useData } from '../api/queries.ts';
import { Confirm, Dialog } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, FormActions, type FormValues } from '../ui/form.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { useParam } from '../ui/use-param.ts';
import { editsOfMenu, MenuEditor } from './menu-editor.tsx';
import { DELETE_MENU, MENU_NAMES, SET_MENU } from './menu-operations.ts';

export function MenusTab(): ReactNode {
  const query = useData(MENU_NAMES, {});
  return (
    <Loaded query={query}>{({ site }) => <Menus names={site.menus.map((it) => it.name)} />}</Loaded>
  );
}

function Menus({ names }: { names: readonly string[] }) {
  const [wanted, choose] = useParam('menu');
  const [isCreating, setIsCreating] = useState(false);
  const [deleting, setDeleting] = useState<string | null>(null);
  const current = names.includes(wanted) ? wanted : names[0];

  async function deleteMenu(name: string) {
    await mutate(DELETE_MENU, { name });
    editsOfMenu(name).set({});
    choose('');
  }

  return (
    <>
      <div className="filters">
        {current && (
          <select
            aria-label="Menu to edit"
            value={current}
            onChange={(e) => choose(e.target.value)}
          >
            {names.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        )}
        <button type="button" className="button" onClick={() => setIsCreating(true)}>
          New menu
        </button>
        {current && (
          <IconButton icon={Trash2} label="Delete menu" onClick={() => setDeleting(current)} />
        )}
      </div>
      {current ? (
        <MenuEditor key={current} name={current} />
      ) : (
        <Empty title="No menus">A menu is a list of links for the site’s header or footer.</Empty>
      )}
      {isCreating && <NewMenuDialog onCreate={choose} onClose={() => setIsCreating(false)} />}
      {deleting && (
        <Confirm
          title="Delete this menu?"
          action="Delete"
          onConfirm={() => deleteMenu(deleting)}
          onClose={() => setDeleting(null)}
        >
          The site will no longer show “<bdi>{deleting}</bdi>”. What its items lead to stays.
        </Confirm>
      )}
    </>
  );
}

function NewMenuDialog(props: { onCreate: (name: string) => void; onClose: () => void }) {
  const { onCreate, onClose } = props;
  async function create({ text }: FormValues) {
    const name = text('name').trim();
    // `setMenu` would empty a menu of this name, even one that someone else has only just made.
    const { site } = await request(MENU_NAMES, {});
    if (site.menus.some((menu) => menu.name.normalize() === name.normalize()))
      throw fieldError('name', 'A menu has this name.');
    const { menu } = await mutate(SET_MENU, { name, items: [] });
    onCreate(menu?.name ?? name);
    onClose();
  }
  return (
    <Dialog title="New menu" onClose={onClose}>
      <Form onSubmit={create}>
        <TextField
          label="Name"
          name="name"
          autoCapitalize="none"
          hint="The site’s theme asks for a menu by its name, such as main or footer."
        />
        <FormActions submit="Create" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
