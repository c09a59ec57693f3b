import { useEffect, useRef } from 'react';
import { Form, useSearchParams } from 'react-router';
import { SearchResults } from '../posts/search-results.tsx';
import { PageHeader } from '../ui/page-header.tsx';

export function SearchPage() {
  const query = useSearchParams()[0].get('q')?.trim() ?? '';
  const box = useRef<HTMLInputElement>(null);
  // The query is stored in the URL, so the search box follows the browser's back button.
  useEffect(() => {
    if (box.current) box.current.value = query;
  }, [query]);
  return (
    <>
      <PageHeader title="Search">
        <Form className="search" role="search">
          <input
            ref={box}
            name="q"
            type="search"
            aria-label="Words to find"
            placeholder='words, "a phrase", -not'
            autoFocus
          />
          <button className="primary">Search</button>
        </Form>
      </PageHeader>
      {query && <SearchResults query={query} />}
    </>
  );
}
