import { type Actor, ANONYMOUS } from '../../domain/actor.ts';
import {
  EMPTY_PAGE,
  type List,
  type Page,
  type PageArgs,
  parsePage,
  type SortKey,
} from '../../domain/paging.ts';
import { defineLoader, type LoaderDefinition, type PlainData, withInput } from './loaders.ts';

type Eventually<T> = T | Promise<T>;

/** A page that has not been read yet. Its rows and its count are each read only if selected. */
export interface Connection<T> {
  page(): Eventually<Page<T>>;
  count(): Eventually<number>;
}

export interface Edge<T> {
  readonly node: T;
  readonly page: Page<T>;
  readonly index: number;
}

/** For a list that its owner already knows to be empty, which saves a statement. */
export const EMPTY_CONNECTION: Connection<never> = { page: () => EMPTY_PAGE, count: () => 0 };

type Args<Input> = Input & PageArgs & PlainData<Input & PageArgs>;

/** What `defineConnection` needs to read one list. `sameForEveryone` is as in `defineLoader`. */
interface ListOptions<T> {
  readonly sameForEveryone?: boolean;
  readonly sortKey: SortKey;
  readonly list: (actor: Actor) => List<T>;
}

/**
 * Defines the loader of a paged list, as in `loaders.replies(args).load(comment.id)`. `define` gets
 * the field's arguments without those for paging. A list that has no owner is loaded with `NO_ID`.
 */
export function defineConnection<Input extends object, T>(
  define: (input: Input) => ListOptions<T>,
): LoaderDefinition<(args: Args<Input>) => { load(owner: number): Connection<T> }> {
  return (scope, name) => {
    const loaderOf = (args: Input & PageArgs) => {
      // Without the paging arguments, so that all pages of one list share its count.
      const input = { ...args, first: null, last: null, after: null, before: null, offset: null };
      const { sameForEveryone, sortKey, list: listOf } = define(input);
      const list = listOf(sameForEveryone ? ANONYMOUS : scope.actor);
      const request = parsePage(args, sortKey);
      const pages = defineLoader({
        sameForEveryone,
        read: (owners: readonly number[]) => list.pages(owners, request),
        charge: (budget, read) => (owners) =>
          budget.readPages(owners.length * request.size, () => read(owners)),
      })(scope, name + JSON.stringify(['pages', input, request]));
      const counts = defineLoader({
        sameForEveryone,
        read: (owners: readonly number[]) => list.counts(owners),
      })(scope, name + JSON.stringify(['counts', input]));
      return {
        load: (id: number) => ({ page: () => pages.load(id), count: () => counts.load(id) }),
      };
    };
    return withInput((args: Input & PageArgs) => () => loaderOf(args))(scope, name);
  };
}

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
