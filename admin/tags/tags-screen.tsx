import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { TagRowFragment } from '../generated/graphql.ts';
import { Confirm } from '../ui/dialog.tsx';
import { Page } from '../ui/page.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { toast } from '../ui/toasts.tsx';
import { useParam } from '../ui/use-param.ts';
import { MergeDialog } from './merge-dialog.tsx';
import { TagDialog } from './tag-dialog.tsx';
import { CategoryList, TagList } from './tag-lists.tsx';
import { NOUNS } from './tag-queries.ts';
import type { TagTask } from './tag-row.tsx';

const DELETE_TAG = graphql(`
  mutation TagDelete($id: ID!) {
    result: deleteTag(id: $id) {
      userErrors {
        ...UserError
      }
    }
  }
`);

const TABS = [
  { value: '', label: 'Tags' },
  { value: 'categories', label: 'Categories' },
];

export function TagsScreen(): ReactNode {
  const [tab] = useParam('show');
  const [text, setText] = useParam('q');
  const [order, setOrder] = useParam('order');
  const [task, setTask] = useState<TagTask | { action: 'create' } | null>(null);
  const isTree = tab === 'categories';
  const taxonomy = isTree ? 'CATEGORY' : 'TAG';
  const close = () => setTask(null);

  const action = (
    <button type="button" className="button primary" onClick={() => setTask({ action: 'create' })}>
      New {NOUNS[taxonomy]}
    </button>
  );
  return (
    <Page title="Tags" action={action}>
      <Tabs label="Kind" param="show" current={isTree ? tab : ''} tabs={TABS} />
      <div className="filters">
        <SearchBox
          label={isTree ? 'Search categories' : 'Search tags'}
          value={text}
          onChange={setText}
        />
        {!isTree && (
          <select
            aria-label="Order"
            value={order}
            onChange={({ target }) => setOrder(target.value)}
          >
            <option value="">By name</option>
            <option value="posts">Most posts first</option>
          </select>
        )}
      </div>
      {isTree ? (
        <CategoryList text={text.trim()} onTask={setTask} />
      ) : (
        <TagList
          text={text.trim()}
          orderBy={order === 'posts' ? 'MOST_POSTS' : 'NAME'}
          onTask={setTask}
        />
      )}
      {task?.action === 'create' && <TagDialog taxonomy={taxonomy} onClose={close} />}
      {task?.action === 'edit' && (
        <TagDialog tag={task.tag} taxonomy={task.tag.taxonomy} onClose={close} />
      )}
      {task?.action === 'merge' && <MergeDialog tag={task.tag} onClose={close} />}
      {task?.action === 'delete' && <DeleteDialog tag={task.tag} onClose={close} />}
    </Page>
  );
}

function DeleteDialog({ tag, onClose }: { tag: TagRowFragment; onClose: () => void }) {
  const noun = NOUNS[tag.taxonomy];
  const remove = () => mutate(DELETE_TAG, { id: tag.id }).then(() => toast(`Deleted the ${noun}.`));
  return (
    <Confirm title={`Delete this ${noun}?`} action="Delete" onConfirm={remove} onClose={onClose}>
      “<bdi>{tag.name}</bdi>” will be taken from its posts and from the menus. The posts stay
      {tag.taxonomy === 'CATEGORY' && ', and any categories below it move up'}. This cannot be
      undone.
    </Confirm>
  );
}
