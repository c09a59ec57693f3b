import { Link, useLocation } from 'react-router';
import { LAST_PAGE, pageNumberOf } from './paging.ts';

/** Links to the numbered pages before and after this one. */
export function Pager({ hasNextPage }: { hasNextPage: boolean }) {
  const { search } = useLocation();
  const number = pageNumberOf(search);
  if (number === 1 && !hasNextPage) return null;

  function addressOf(page: number) {
    const parameters = new URLSearchParams(search);
    if (page > 1) parameters.set('page', String(page));
    else parameters.delete('page');
    return { search: String(parameters) };
  }

  return (
    <nav className="pager" aria-label="Pages">
      {number > 1 && (
        <Link to={addressOf(number - 1)} rel="prev">
          Previous page
        </Link>
      )}
      {hasNextPage && number < LAST_PAGE && (
        <Link to={addressOf(number + 1)} rel="next">
          Next page
        </Link>
      )}
    </nav>
  );
}
