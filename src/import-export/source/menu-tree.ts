import { groupBy } from '../../domain/group-by.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { BlogMenuItem } from '../blog-model.ts';
import { parentsFirst } from '../parents-first.ts';

/** A menu item that names its parent. */
export interface FlatMenuItem extends Omit<BlogMenuItem, 'children'> {
  readonly id: string;
  readonly parentId?: string;
  readonly order: number;
}

/**
 * Nests the items. An item whose parent is missing goes to the top level, and one that would be too
 * deep becomes its parent's sibling.
 */
export function menuTree(items: readonly FlatMenuItem[]): BlogMenuItem[] {
  const sorted = items.toSorted((a, b) => a.order - b.order);
  const ancestors = new Map<string | undefined, string[]>();
  for (const { id, parentId = '' } of parentsFirst(sorted, 'id', 'parentId')) {
    const above = ancestors.get(parentId);
    ancestors.set(id, above ? [...above, parentId].slice(0, LIMITS.menuDepth - 1) : []);
  }
  const byParent = groupBy(sorted, ({ id }) => ancestors.get(id)?.at(-1));
  const childrenOf = (parent?: string): BlogMenuItem[] => {
    const children = byParent.get(parent) ?? [];
    // Items that share an id must not each get its children.
    byParent.delete(parent);
    return children.map(({ id, label, url, postKey, tagSlug, tagTaxonomy }) => ({
      label,
      url,
      postKey,
      tagSlug,
      tagTaxonomy,
      children: childrenOf(id),
    }));
  };
  return childrenOf();
}
