// A menu is edited as a flat list, in which an item's children follow it one level deeper.
import { LIMITS } from '../../src/domain/limits.ts';

interface OutlineItem {
  /** 1 at the top. */
  readonly level: number;
}

/** Gives the list after a move of one item with its children, or null if it cannot go there. */
type Move = <Item extends OutlineItem>(items: readonly Item[], index: number) => Item[] | null;

export const moveUp: Move = (items, index) => {
  const previous = previousSibling(items, index);
  return previous < 0 ? null : moveDown(items, previous);
};

export const moveDown: Move = (items, index) => {
  const next = endOf(items, index);
  if (items[next]?.level !== items[index]?.level) return null;
  const end = endOf(items, next);
  return items.toSpliced(
    index,
    end - index,
    ...items.slice(next, end),
    ...items.slice(index, next),
  );
};

/** Makes the item the last child of the sibling before it. */
export const moveIn: Move = (items, index) => {
  const branch = shifted(items.slice(index, endOf(items, index)), 1);
  const fits = branch.every(({ level }) => level <= LIMITS.menuDepth);
  if (!fits || previousSibling(items, index) < 0) return null;
  return items.toSpliced(index, branch.length, ...branch);
};

/** Puts the item after its parent. Its siblings stay with the parent. */
export const moveOut: Move = (items, index) => {
  const level = items[index]?.level ?? 1;
  if (level === 1) return null;
  const parent = items.slice(0, index).findLastIndex((item) => item.level < level);
  const branch = shifted(items.slice(index, endOf(items, index)), -1);
  return items.toSpliced(endOf(items, parent), 0, ...branch).toSpliced(index, branch.length);
};

/** Removes one item. Its children take its place. */
export function remove<Item extends OutlineItem>(items: readonly Item[], index: number): Item[] {
  const end = endOf(items, index);
  return items.toSpliced(index, end - index, ...shifted(items.slice(index + 1, end), -1));
}

export interface Branch<Item> {
  readonly item: Item;
  readonly children: readonly Branch<Item>[];
}

export function toTree<Item extends OutlineItem>(items: readonly Item[]): Branch<Item>[] {
  return items.flatMap((item, index) =>
    item.level === items[0]?.level
      ? { item, children: toTree(items.slice(index + 1, endOf(items, index))) }
      : [],
  );
}

/** The index after the item's last descendant. */
function endOf(items: readonly OutlineItem[], index: number): number {
  const level = items[index]?.level ?? 1;
  let end = index + 1;
  while ((items[end]?.level ?? 0) > level) end++;
  return end;
}

/** The index of the sibling before the item, or -1. */
function previousSibling(items: readonly OutlineItem[], index: number): number {
  const level = items[index]?.level ?? 1;
  const found = items.slice(0, index).findLastIndex((item) => item.level <= level);
  return items[found]?.level === level ? found : -1;
}

function shifted<Item extends OutlineItem>(items: readonly Item[], by: number): Item[] {
  return items.map((item) => ({ ...item, level: item.level + by }));
}
