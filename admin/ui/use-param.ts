// Filters are kept in the address, so that a reload, the back button and a bookmark keep them.
import { useLocation, useSearchParams } from 'wouter';

/** One parameter of the address's query. The empty text stands for none. */
export function useParam(name: string): [string, (value: string) => void] {
  const [params] = useSearchParams();
  const [path, navigate] = useLocation();
  const set = (value: string) =>
    navigate(withParam(path, location.search, name, value), { replace: true });
  return [params.get(name) ?? '', set];
}

/** The address with one parameter set or, if the value is empty, removed. */
export function withParam(
  path: string,
  query: string | URLSearchParams,
  name: string,
  value: string,
): string {
  const params = new URLSearchParams(query);
  if (value) params.set(name, value);
  else params.delete(name);
  return params.size > 0 ? `${path}?${params}` : path;
}
