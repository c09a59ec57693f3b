import {
  keepPreviousData,
  useInfiniteQuery,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { PagingFragment, TypedDocumentString } from '../generated/graphql.ts';
import { request } from './client.ts';

/** A paged query calls its connection `list`, and takes the cursor as `$after`. */
interface Page<Node> {
  readonly list: {
    readonly nodes: readonly Node[];
    readonly pageInfo: PagingFragment;
    readonly totalCount?: number;
  };
}

export interface PagedList<Node> {
  /** The rows of all pages so far. Undefined until the first has arrived. */
  readonly nodes: readonly Node[] | undefined;
  readonly totalCount: number | undefined;
  readonly error: Error | null;
  /** Whether the rows are those of the former variables, shown until the new ones arrive. */
  readonly isOutdated: boolean;
  readonly hasMore: boolean;
  readonly loadMore: () => Promise<unknown>;
  readonly refetch: () => Promise<unknown>;
}

/** The `after` of the next page, or null on the last. */
export function nextCursor({ hasNextPage, endCursor }: PagingFragment): string | null {
  return hasNextPage ? (endCursor ?? null) : null;
}

/** Runs a query. While new variables load, it keeps the data of the former ones. */
export function useData<Data, Variables>(
  query: TypedDocumentString<Data, Variables>,
  variables: NoInfer<Variables>,
  { enabled = true } = {},
): UseQueryResult<Data> {
  return useQuery({
    queryKey: [query.toString(), variables],
    queryFn: () => request(query, variables),
    placeholderData: keepPreviousData,
    enabled,
  });
}

/** Reads a connection page by page. Show it with `List`. */
export function usePagedList<Node, Variables extends { after?: string | null }>(
  query: TypedDocumentString<Page<Node>, Variables>,
  variables: NoInfer<Variables>,
): PagedList<Node> {
  const result = useInfiniteQuery({
    queryKey: [query.toString(), variables, 'paged'],
    queryFn: ({ pageParam }) => request(query, { ...variables, after: pageParam || null }),
    initialPageParam: '',
    getNextPageParam: ({ list }) => nextCursor(list.pageInfo),
    placeholderData: keepPreviousData,
  });
  return {
    nodes: result.data?.pages.flatMap(({ list }) => list.nodes),
    totalCount: result.data?.pages[0]?.list.totalCount,
    error: result.error,
    isOutdated: result.isPlaceholderData,
    hasMore: result.hasNextPage,
    loadMore: () => result.fetchNextPage(),
    refetch: () => result.refetch(),
  };
}

/** Reads every page of a connection. Only for lists that stay small, or that someone asks for. */
export function useWholeList<Node, Variables extends { after?: string | null }>(
  query: TypedDocumentString<Page<Node>, Variables>,
  variables: NoInfer<Variables>,
  { enabled = true } = {},
): UseQueryResult<Node[]> {
  return useQuery({
    queryKey: [query.toString(), variables, 'whole'],
    async queryFn() {
      const nodes: Node[] = [];
      let after: string | null = null;
      do {
        const { list }: Page<Node> = await request(query, { ...variables, after });
        nodes.push(...list.nodes);
        after = nextCursor(list.pageInfo);
      } while (after);
      return nodes;
    },
    enabled,
  });
}
