import type { ReactNode } from 'react';
import { useWholeList } from '../../api/queries.ts';
import { graphql } from '../../generated/gql.ts';
import { Problem } from '../../ui/fields.tsx';
import { Loaded } from '../../ui/states.tsx';

const CATEGORY_CHOICES = graphql(`
  query CategoryChoices($after: String) {
    list: tags(filter: { taxonomy: CATEGORY, includeEmpty: true }, first: 100, after: $after) {
      nodes {
        id
        name
        parent {
          id
        }
      }
      pageInfo {
        ...Paging
      }
    }
  }
`);

interface Props {
  readonly ids: readonly string[];
  readonly onChange: (ids: string[]) => void;
}

/** The tree of categories, with a checkbox for each. */
export function CategoryField({ ids, onChange }: Props): ReactNode {
  const query = useWholeList(CATEGORY_CHOICES, {});
  const toggle = (id: string) =>
    onChange(ids.includes(id) ? ids.filter((it) => it !== id) : [...ids, id]);

  function branch(parentId?: string): ReactNode {
    const children = query.data?.filter(({ parent }) => parent?.id === parentId) ?? [];
    if (children.length === 0) return null;
    return (
      <ul>
        {children.map(({ id, name }) => (
          <li key={id}>
            <label>
              <input type="checkbox" checked={ids.includes(id)} onChange={() => toggle(id)} />
              <bdi>{name}</bdi>
            </label>
            {branch(id)}
          </li>
        ))}
      </ul>
    );
  }

  return (
    <fieldset className="category-choices">
      <legend>Categories</legend>
      <Loaded query={query}>
        {() => branch() ?? <p className="hint">None yet. An editor makes them under Tags.</p>}
      </Loaded>
      <Problem name="categoryIds" />
    </fieldset>
  );
}
