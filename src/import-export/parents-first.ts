/** Moves each item's ancestors before it, and otherwise keeps the order. Tolerates cycles. */
export function parentsFirst<Item>(
  items: readonly Item[],
  id: keyof Item,
  parentId: keyof Item,
): Item[] {
  const remaining = new Map(items.map((item) => [item[id], item]));
  return items.flatMap((item) => {
    // This is a loop instead of recursion, because a chain of replies can have any length.
    const ancestry: Item[] = [];
    for (let next = remaining.get(item[id]); next; next = remaining.get(next[parentId])) {
      remaining.delete(next[id]);
      ancestry.push(next);
    }
    return ancestry.reverse();
  });
}
