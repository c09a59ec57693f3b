import { badUserInput } from './errors.ts';
import { LIMITS } from './limits.ts';
import { isStorable } from './text.ts';
import { EARLIEST_TIME, LATEST_TIME } from './time.ts';

/** A place in a sorted list: the row's sort key, and its id to break ties. */
export interface Position {
  readonly key: string | number;
  readonly id: number;
}

/** What a list is sorted by. A cursor includes it, so that a cursor of another order is rejected. */
export type SortKey = keyof typeof KEY_CHECKS;

export interface PageArgs {
  readonly first?: number | null;
  readonly after?: string | null;
  readonly last?: number | null;
  readonly before?: string | null;
  readonly offset?: number | null;
}

export interface PageRequest {
  readonly sortKey: SortKey;
  /** How many rows to read: from the end if `backward`, else from the start. */
  readonly size: number;
  readonly backward: boolean;
  /** With both `first` and `last`, how many to keep from the end of those read. */
  readonly keepLast: number | null;
  readonly after: Position | null;
  readonly before: Position | null;
  readonly offset: number;
}

export interface Page<T> {
  readonly nodes: readonly T[];
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  /** Cursors are encoded on demand, because most queries select at most one. */
  cursorAt(index: number): string | null;
}

/** A list that is read for many owners at once, such as the comments of several posts. */
export interface List<T> {
  /** One page for each owner, in the owners' order. A list that has no owner takes `[NO_ID]`. */
  pages(owners: readonly number[], request: PageRequest): Promise<Page<T>[]>;
  counts(owners: readonly number[]): Promise<number[]>;
}

/** A list that can be defined only after a read, such as that of the site's language. */
export function deferredList<T>(define: () => Promise<List<T>>): List<T> {
  let list: Promise<List<T>> | undefined;
  return {
    pages: async (owners, request) => (await (list ??= define())).pages(owners, request),
    counts: async (owners) => (await (list ??= define())).counts(owners),
  };
}

export const EMPTY_PAGE: Page<never> = {
  nodes: [],
  hasNextPage: false,
  hasPreviousPage: false,
  cursorAt: () => null,
};

/** Whether a time, in milliseconds, is valid in both RFC 3339 and PostgreSQL. */
export function isTime(value: unknown): value is number {
  return isInteger(value, EARLIEST_TIME, LATEST_TIME);
}

export function isRowId(value: unknown): value is number {
  return isInteger(value, 0, 2 ** 31 - 1);
}

function isInteger(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && isStorable(value);
}

const KEY_CHECKS = {
  published: isTime,
  updated: isTime,
  created: isTime,
  version: isRowId,
  id: isRowId,
  score: (key: unknown): key is number => Number.isSafeInteger(key),
  featured: (key: unknown): key is number => Number.isSafeInteger(key),
  name: isText,
  postCount: isText,
  thread: (key: unknown): key is string => typeof key === 'string' && /^[\w-]+$/.test(key),
};

/** Returns the page size. Throws BAD_USER_INPUT if `first` or `last` is over the limit. */
export function parsePageSize(args: PageArgs, isThread: boolean): number {
  const max = isThread ? LIMITS.threadPageSize : LIMITS.pageSize;
  const first = parseCount('first', args.first, max);
  const last = parseCount('last', args.last, max);
  return first ?? last ?? LIMITS.defaultPageSize;
}

/** Checks a connection's arguments. Throws BAD_USER_INPUT, naming the one at fault. */
export function parsePage(args: PageArgs, sortKey: SortKey): PageRequest {
  const size = parsePageSize(args, sortKey === 'thread');
  const { first = null, last = null } = args;
  const offset = parseCount('offset', args.offset, LIMITS.offset);
  const after = parseCursor('after', args, sortKey);
  const before = parseCursor('before', args, sortKey);
  if (offset !== null && (after || before || last !== null)) {
    throw badUserInput('"offset" cannot be used with "after", "before" or "last".');
  }
  return {
    sortKey,
    size,
    backward: first === null && (last !== null || (before !== null && after === null)),
    keepLast: first === null ? null : last,
    after,
    before,
    offset: offset ?? 0,
  };
}

/** Builds a page from `rows`, in the order read. An extra row means that the list continues. */
export function toPage<Row, T>(
  rows: Row[],
  request: PageRequest,
  view: { toNode(row: Row): T; positionOf(row: Row): Position },
): Page<T> {
  const { size, backward, keepLast } = request;
  const hasMore = rows.length > size;
  if (hasMore) rows.length = size;
  if (backward) rows.reverse();
  const dropped = keepLast === null ? 0 : rows.splice(0, rows.length - keepLast).length;
  const startsLater = request.after !== null || request.offset > 0 || dropped > 0;
  return {
    nodes: rows.map((row) => view.toNode(row)),
    hasNextPage: request.before !== null || (hasMore && !backward),
    hasPreviousPage: startsLater || (hasMore && backward),
    cursorAt(index) {
      const row = rows.at(index);
      if (row === undefined) return null;
      const { key, id } = view.positionOf(row);
      return Buffer.from(JSON.stringify([request.sortKey, key, id])).toString('base64url');
    },
  };
}

/** Throws BAD_USER_INPUT unless a number of rows, such as `first`, is from 0 to `max`. */
export function checkRowCount(name: string, value: number, max: number): void {
  if (isInteger(value, 0, max)) return;
  throw badUserInput(`"${name}" must be from 0 to the limit of ${max.toLocaleString('en')}.`);
}

function parseCount(name: string, value: number | null | undefined, max: number): number | null {
  if (value === null || value === undefined) return null;
  checkRowCount(name, value, max);
  return value;
}

function parseCursor(name: 'after' | 'before', args: PageArgs, sortKey: SortKey): Position | null {
  const cursor = args[name];
  if (cursor === null || cursor === undefined) return null;
  const [kind, key, id] = decode(cursor);
  if (kind === sortKey && KEY_CHECKS[sortKey](key) && isRowId(id)) return { key, id };
  throw badUserInput(`"${name}" is not a cursor of this list in this order.`);
}

const MAX_CURSOR_LENGTH = 4_000;

function decode(cursor: string): unknown[] {
  if (cursor.length > MAX_CURSOR_LENGTH) return [];
  try {
    const parts: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(parts) ? parts : [];
  } catch {
    return [];
  }
}
