import { EMPTY_PAGE, type Page } from '../../domain/paging.ts';

type Eventually<T> = T | Promise<T>;

/** A page that has not been read yet. `totalCount` alone reads no rows, and rows no count. */
export interface Connection<T> {
  page(): Eventually<Page<T>>;
  count(): Eventually<number>;
}

export interface Edge<T> {
  readonly node: T;
  readonly page: Page<T>;
  readonly index: number;
}

/** For a list that its owner already knows to be empty, which saves asking the database. */
export const EMPTY_CONNECTION: Connection<never> = { page: () => EMPTY_PAGE, count: () => 0 };

function fromPage<T, R>(connection: Connection<T>, pick: (page: Page<T>) => R): Eventually<R> {
  const page = connection.page();
  return page instanceof Promise ? page.then(pick) : pick(page);
}

export interface PageInfo {
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  readonly startCursor: string | null;
  readonly endCursor: string | null;
}

/** The resolvers of every connection type. */
export const connectionResolvers = {
  nodes: <T>(connection: Connection<T>): Eventually<readonly T[]> =>
    fromPage(connection, (page) => page.nodes),
  edges: <T>(connection: Connection<T>): Eventually<Edge<T>[]> =>
    fromPage(connection, (page) => page.nodes.map((node, index) => ({ node, page, index }))),
  pageInfo: <T>(connection: Connection<T>): Eventually<PageInfo> =>
    fromPage(connection, (page) => ({
      hasNextPage: page.hasNextPage,
      hasPreviousPage: page.hasPreviousPage,
      startCursor: page.cursorAt(0),
      endCursor: page.cursorAt(-1),
    })),
  totalCount: <T>(connection: Connection<T>): Eventually<number> => connection.count(),
};

export const edgeResolvers = {
  cursor: <T>({ page, index }: Edge<T>): string => page.cursorAt(index) ?? '',
};
