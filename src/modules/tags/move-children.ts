import { InputError } from '../../domain/errors.ts';
import { CategoryTree } from './category-tree.ts';
import type { Tag } from './tag.ts';

/**
 * Returns the children of the categories `ids`, which are to be deleted, each with its new parent:
 * `into` for a merge, or else the nearest ancestor that remains. Throws if the tree would be invalid.
 */
export function moveChildren(
  categories: readonly Tag[],
  ids: readonly number[],
  into: Tag | null,
  now: Date,
): Tag[] {
  const before = new CategoryTree(categories);
  const remaining = categories.filter(({ id }) => !ids.includes(id));
  const orphans = remaining.filter(({ parentId }) => parentId !== null && ids.includes(parentId));
  const moved = orphans.map((tag) => {
    // Moving `into`, or a category above it, below `into` would make a cycle.
    const movesUp = !into || [into.id, ...before.ancestorsOf(into.id)].includes(tag.id);
    if (!movesUp && !into.isCategory)
      throw InputError.invalid('A category that has children can be merged only into a category.');
    const parentId = movesUp ? before.ancestorsOf(tag.id).find((id) => !ids.includes(id)) : into.id;
    return tag.edit({ parentId: parentId ?? null }, now);
  });
  const after = new CategoryTree(remaining).with(...moved);
  for (const tag of moved) {
    after.checkPlace(tag);
    if (!after.namesakeOf(tag)) continue;
    const message = `Two categories named "${tag.name}" would have the same parent. Rename or merge them first.`;
    throw InputError.of('CONFLICT', [], message);
  }
  return moved;
}
