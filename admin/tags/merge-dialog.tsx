import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client.ts';
import { fieldError } from '../api/errors.ts';
import { usePagedList } from '../api/queries.ts';
import { graphql } from '../generated/gql.ts';
import type { TagRowFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Problem } from '../ui/fields.tsx';
import { Form, FormActions } from '../ui/form.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Empty, List } from '../ui/states.tsx';
import { toast } from '../ui/toasts.tsx';
import { NOUNS, TAG_LIST } from './tag-queries.ts';

const MERGE_TAGS = graphql(`
  mutation TagMerge($id: ID!, $into: ID!) {
    result: mergeTags(ids: [$id], into: $into) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export function MergeDialog({
  tag,
  onClose,
}: {
  tag: TagRowFragment;
  onClose: () => void;
}): ReactNode {
  const [text, setText] = useState('');
  const [target, setTarget] = useState<TagRowFragment | null>(null);

  async function merge() {
    if (!target) throw fieldError('into', 'Choose what to merge it into.');
    await mutate(MERGE_TAGS, { id: tag.id, into: target.id });
    toast('Merged.');
    onClose();
  }

  // The search is outside the form, so that Enter in it merges nothing.
  return (
    <Dialog title={`Merge this ${NOUNS[tag.taxonomy]}`} onClose={onClose}>
      <div className="filters">
        <SearchBox label="Search tags and categories" value={text} onChange={setText} />
      </div>
      <Form onSubmit={merge}>
        <Targets source={tag} text={text.trim()} value={target} onChange={setTarget} />
        <p>
          “<bdi>{tag.name}</bdi>” will be deleted. Its posts
          {tag.taxonomy === 'CATEGORY' && ', the categories below it'} and its address go to{' '}
          {target ? (
            <strong>
              “<bdi>{target.name}</bdi>”
            </strong>
          ) : (
            'the one that you choose'
          )}
          . This cannot be undone.
        </p>
        <FormActions submit="Merge" tone="danger" onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

interface TargetsProps {
  readonly source: TagRowFragment;
  readonly text: string;
  readonly value: TagRowFragment | null;
  readonly onChange: (target: TagRowFragment) => void;
}

function Targets({ source, text, value, onChange }: TargetsProps) {
  const filter = { includeEmpty: true, nameContains: text || null };
  const list = usePagedList(TAG_LIST, { filter, orderBy: 'MOST_POSTS', first: 20 });
  const others = { ...list, nodes: list.nodes?.filter(({ id }) => id !== source.id) };
  return (
    <fieldset name="into">
      <legend>Merge into</legend>
      <div className="tag-targets">
        <List list={others} empty={<Empty title="Nothing else matches" />}>
          {(tags) => (
            <div>
              {tags.map((tag) => (
                <label key={tag.id}>
                  <input
                    type="radio"
                    name="target"
                    checked={tag.id === value?.id}
                    onChange={() => onChange(tag)}
                  />
                  <bdi>{tag.parent ? `${tag.parent.name} › ${tag.name}` : tag.name}</bdi>
                  {tag.taxonomy === 'CATEGORY' && <span className="badge">Category</span>}
                  <span className="count at-end">{countOf(tag.postCount, 'post')}</span>
                </label>
              ))}
            </div>
          )}
        </List>
      </div>
      <Problem name="into" />
    </fieldset>
  );
}
