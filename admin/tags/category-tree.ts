import type { UseQueryResult } from '@tanstack/react-query';
import { useWholeList } from '../api/queries.ts';
import type { TagRowFragment } from '../generated/graphql.ts';
import { TAG_LIST } from './tag-queries.ts';

export interface Branch {
  readonly category: TagRowFragment;
  readonly children: readonly Branch[];
}

/** Every category, by name. */
export function useCategories(): UseQueryResult<TagRowFragment[]> {
  const filter = { taxonomy: 'CATEGORY', includeEmpty: true } as const;
  return useWholeList(TAG_LIST, { filter, orderBy: 'NAME', first: 100 });
}

/** Puts each category below its parent, and keeps their order. */
export function toTree(categories: readonly TagRowFragment[]): Branch[] {
  const byParent = new Map<string | undefined, TagRowFragment[]>();
  for (const category of categories) {
    const siblings = byParent.get(category.parent?.id) ?? [];
    siblings.push(category);
    byParent.set(category.parent?.id, siblings);
  }
  const below = (id?: string): Branch[] =>
    (byParent.get(id) ?? []).map((category) => ({ category, children: below(category.id) }));
  return below();
}

/** Keeps the categories whose name has the text, and those above them. */
export function searchTree(tree: readonly Branch[], text: string): Branch[] {
  return tree
    .map(({ category, children }) => ({ category, children: searchTree(children, text) }))
    .filter(
      ({ category, children }) =>
        children.length > 0 || category.name.toLowerCase().includes(text.toLowerCase()),
    );
}

/** The categories that one can be put below, which are not itself or those below it. */
export function parentChoices(
  tree: readonly Branch[],
  ownId?: string,
): { id: string; path: string }[] {
  return tree
    .filter(({ category }) => category.id !== ownId)
    .flatMap(({ category: { id, name }, children }) => [
      { id, path: name },
      ...parentChoices(children, ownId).map((it) => ({ id: it.id, path: `${name} › ${it.path}` })),
    ]);
}
