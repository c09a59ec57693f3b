import type { ReactNode } from 'react';
import { useData, useWholeList } from '../api/queries.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import type { PostKind } from '../generated/graphql.ts';
import { SearchBox, useParam } from '../ui/filters.tsx';
import { AUTHOR_CHOICES, TAG_CHOICES } from './post-choices.ts';
import { KINDS } from './post-labels.ts';

interface Choice {
  readonly slug: string;
  readonly name: string;
}

const MARKS = [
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
  const tags = useData(TAG_CHOICES, { filter: { includeEmpty: true }, first: 100 }).data?.tags
    .nodes;
  const tagsByName = tags?.toSorted((a, b) => a.name.localeCompare(b.name)) ?? [];
  return (
    <div className="filters">
      <SearchBox label={`Search ${KINDS[kind].noun} titles`} value={text} onChange={setText} />
      {hasRole(viewer, 'EDITOR') && (
        <Select label="Author" param="author" any="All authors" choices={authors} />
      )}
      <Select label="Tag" param="tag" any="All tags" choices={tagsByName} />
      <Select label="Show only" param="only" any="Everything" choices={MARKS} />
      <Select label="Order" param="order" any="Newest first" choices={ORDERS} />
    </div>
  );
}

function Select(props: { label: string; param: string; any: string; choices: readonly Choice[] }) {
  const { label, param, any, choices } = props;
  const [value, setValue] = useParam(param);
  // A link from another screen can name a tag that is not among the most used.
  const isListed = value === '' || choices.some(({ slug }) => slug === value);
  return (
    <select aria-label={label} value={value} onChange={(event) => setValue(event.target.value)}>
      <option value="">{any}</option>
      {!isListed && <option>{value}</option>}
      {choices.map(({ slug, name }) => (
        <option key={slug} value={slug}>
          {name}
        </option>
      ))}
    </select>
  );
}
