/** Has `source` work on its next item while the caller works on this one. */
export async function* oneAhead<Item>(source: AsyncGenerator<Item>): AsyncGenerator<Item> {
  try {
    for (let current = await source.next(); !current.done;) {
      const next = source.next();
      // A failure is thrown below, once the caller is ready for it.
      next.catch(() => {});
      yield current.value;
      current = await next;
    }
  } finally {
    await source.return(undefined);
  }
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
