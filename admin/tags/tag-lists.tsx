import type { ReactNode } from 'react';
import { usePagedList } from '../api/queries.ts';
import type { TagOrder } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { CountedRows } from '../ui/counted-rows.tsx';
import { Empty, Failure, List, Loaded } from '../ui/states.tsx';
import { type Branch, searchTree, toTree, useCategories } from './category-tree.ts';
import { TAG_LIST } from './tag-queries.ts';
import { TagRow, type TagTask } from './tag-row.tsx';

interface Props {
  /** Only names that have this text are listed. */
  readonly text: string;
  readonly onTask: (task: TagTask) => void;
}

/** The plain tags, page by page, since a blog can have thousands. */
export function TagList({ text, orderBy, onTask }: Props & { orderBy: TagOrder }): ReactNode {
  const filter = { taxonomy: 'TAG', includeEmpty: true, nameContains: text || null } as const;
  const list = usePagedList(TAG_LIST, { filter, orderBy, first: 50 });
  const empty = text ? (
    <Empty title="No tag matches">Try fewer letters, or look among the categories.</Empty>
  ) : (
    <Empty title="No tags yet">A tag appears here when a post gets it.</Empty>
  );
  return (
    <List list={list} empty={empty}>
      {(tags) => (
        <CountedRows count={countOf(list.totalCount ?? 0, 'tag')}>
          {tags.map((tag) => (
            <li key={tag.id}>
              <TagRow tag={tag} onTask={onTask} />
            </li>
          ))}
        </CountedRows>
      )}
    </List>
  );
}

export function CategoryList({ text, onTask }: Props): ReactNode {
  const query = useCategories();
  const empty = text ? (
    <Empty title="No category matches">Try fewer letters, or look among the tags.</Empty>
  ) : (
    <Empty title="No categories yet">Categories sort posts into a tree of subjects.</Empty>
  );
  return (
    <Loaded query={query}>
      {(categories) => {
        const tree = searchTree(toTree(categories), text);
        return (
          <div className="list">
            {query.error && <Failure error={query.error} retry={query.refetch} />}
            {tree.length === 0 ? (
              empty
            ) : (
              <div>
                <p className="count" role="status">
                  {countOf(sizeOf(tree), 'category', 'categories')}
                </p>
                <Branches tree={tree} onTask={onTask} />
              </div>
            )}
          </div>
        );
      }}
    </Loaded>
  );
}

function Branches({ tree, onTask }: { tree: readonly Branch[]; onTask: Props['onTask'] }) {
  return (
    <ul className="rows tag-tree">
      {tree.map(({ category, children }) => (
        <li key={category.id}>
          <TagRow tag={category} onTask={onTask} />
          {children.length > 0 && <Branches tree={children} onTask={onTask} />}
        </li>
      ))}
    </ul>
  );
}

function sizeOf(tree: readonly Branch[]): number {
  return tree.reduce((sum, { children }) => sum + 1 + sizeOf(children), 0);
}
