const PAGE_SIZE = 10;
const MAX_OFFSET = 10_000;

/** The API skips no more than `MAX_OFFSET` posts. The archive reaches the older ones. */
export const LAST_PAGE = MAX_OFFSET / PAGE_SIZE + 1;

/** The number in `?page=`, or else 1. */
export function pageNumberOf(search: string): number {
  const number = Number(new URLSearchParams(search).get('page'));
  return Number.isInteger(number) && number > 1 ? number : 1;
}

/** The variables that select the page of a list that an address asks for. */
export function pageVariables(url: URL) {
  const number = Math.min(pageNumberOf(url.search), LAST_PAGE);
  return { first: PAGE_SIZE, offset: (number - 1) * PAGE_SIZE };
}

/** A page after the end of a list is a 404, or crawlers would find endless empty ones. */
export function statusOfList({ nodes }: { nodes: readonly unknown[] }, url: URL): number {
  const number = pageNumberOf(url.search);
  return number > LAST_PAGE || (number > 1 && nodes.length === 0) ? 404 : 200;
}

/** The address of a list, with the number of the current page and no other query. */
export function withPageNumber(listUrl: string, search: string): string {
  const number = pageNumberOf(search);
  return number > 1 ? `${listUrl}?page=${number}` : listUrl;
}
