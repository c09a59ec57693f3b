import { type ReactNode, useState } from 'react';
import { useData, useWholeList } from '../api/queries.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import type { PostKind } from '../generated/graphql.ts';
import { SearchBox } from '../ui/search-box.tsx';
import { useParam } from '../ui/use-param.ts';
import { AUTHOR_CHOICES, TAG_CHOICES } from './post-choices.ts';
import { KINDS } from './post-labels.ts';

interface Choice {
  readonly slug: string;
  readonly name: string;
  /** The heading that it is listed under. */
  readonly group?: string;
}

const ONLY_CHOICES = [
  { slug: 'edited', name: 'Unpublished edits' },
  { slug: 'featured', name: 'Featured' },
];

const ORDERS = [
  { slug: 'oldest', name: 'Oldest first' },
  { slug: 'updated', name: 'Recently updated' },
];

export function PostFilters({ kind }: { kind: PostKind }): ReactNode {
  const { viewer } = useSignedIn();
  const [text, setText] = useParam('q');
  const authors = useWholeList(AUTHOR_CHOICES, {}).data ?? [];
  return (
    <div className="filters">
      <SearchBox label={`Search ${KINDS[kind].noun} titles`} value={text} onChange={setText} />
      {hasRole(viewer, 'EDITOR') && (
        <Select label="Author" param="author" defaultLabel="All authors" choices={authors} />
      )}
      <TagSelect />
      <Select label="Show only" param="only" defaultLabel="Everything" choices={ONLY_CHOICES} />
      <Select label="Order" param="order" defaultLabel="Newest first" choices={ORDERS} />
    </div>
  );
}

/** A blog can have thousands of tags, so all but the most used are read only when the list is opened. */
function TagSelect() {
  const [isOpened, setIsOpened] = useState(false);
  const variables = { filter: { includeEmpty: true }, first: 100 };
  const mostUsed = useData(TAG_CHOICES, variables).data?.list;
  const enabled = isOpened && mostUsed?.pageInfo.hasNextPage === true;
  const all = useWholeList(TAG_CHOICES, { ...variables, orderBy: 'NAME' }, { enabled }).data;
  const choices = ((enabled && all) || mostUsed?.nodes || [])
    .map(({ slug, name, taxonomy, parent }) => ({
      slug,
      name: parent ? `${name} (in ${parent.name})` : name,
      group: taxonomy === 'CATEGORY' ? 'Categories' : 'Tags',
    }))
    .sort((a, b) => a.group.localeCompare(b.group) || a.name.localeCompare(b.name));
  const onFocus = () => setIsOpened(true);
  return (
    <Select label="Tag" param="tag" defaultLabel="All tags" choices={choices} onFocus={onFocus} />
  );
}

interface SelectProps {
  readonly label: string;
  readonly param: string;
  /** The name of the choice that leaves the parameter out of the address. */
  readonly defaultLabel: string;
  readonly choices: readonly Choice[];
  readonly onFocus?: () => void;
}

function Select({ label, param, defaultLabel, choices, onFocus }: SelectProps) {
  const [value, setValue] = useParam(param);
  // A link from another screen can name a tag that is not read yet, or a former writer.
  const isListed = value === '' || choices.some(({ slug }) => slug === value);
  const groups = new Set(choices.flatMap(({ group }) => group ?? []));
  const optionsOf = (group?: string) =>
    choices
      .filter((choice) => choice.group === group)
      .map(({ slug, name }) => (
        <option key={slug} value={slug}>
          {name}
        </option>
      ));
  return (
    <select
      aria-label={label}
      value={value}
      onFocus={onFocus}
      onChange={(event) => setValue(event.target.value)}
    >
      <option value="">{defaultLabel}</option>
      {!isListed && <option>{value}</option>}
      {optionsOf()}
      {[...groups].map((group) => (
        <optgroup key={group} label={group}>
          {optionsOf(group)}
        </optgroup>
      ))}
    </select>
  );
}
