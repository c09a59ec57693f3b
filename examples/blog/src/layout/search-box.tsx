import { skipToken, useQuery } from '@apollo/client/react';
import { type FocusEvent, useEffect, useRef, useState } from 'react';
import { Form, useSearchParams } from 'react-router';
import { messageOf } from '../api/errors.ts';
import { graphql } from '../generated/index.ts';
import { PostLink } from '../posts/post-link.tsx';

const PAUSE_MS = 150;

const SUGGESTIONS = graphql(`
  query Suggestions($typed: String!) {
    search(query: $typed, first: 5) {
      nodes {
        ...PostLink
      }
    }
  }
`);

/** Suggests posts as one types. Enter opens the page of results, with or without scripts. */
export function SearchBox() {
  const [searchParams] = useSearchParams();
  const [typed, setTyped] = useState('');
  const box = useRef<HTMLInputElement>(null);
  function close() {
    box.current?.focus();
    setTyped('');
  }
  const closeIfLeft = ({ currentTarget, relatedTarget }: FocusEvent) => {
    if (!currentTarget.contains(relatedTarget)) setTyped('');
  };
  return (
    <Form
      className="search"
      role="search"
      action="/search"
      onBlur={closeIfLeft}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <input
        ref={box}
        name="q"
        type="search"
        aria-label="Search"
        placeholder="Search"
        autoComplete="off"
        defaultValue={searchParams.get('q') ?? ''}
        onChange={({ target }) => setTyped(target.value.trim())}
      />
      <div aria-live="polite">{typed && <Suggestions typed={typed} />}</div>
    </Form>
  );
}

function Suggestions({ typed }: { typed: string }) {
  const settled = useAfterPause(typed);
  const { data, previousData, error } = useQuery(
    SUGGESTIONS,
    settled ? { variables: { typed: settled } } : skipToken,
  );
  const posts = (data ?? previousData)?.search.nodes;
  if (error) return <p className="suggestions">{messageOf(error)}</p>;
  if (!posts) return null;
  if (posts.length === 0)
    return <p className="suggestions">Nothing matches yet. Try finishing the word.</p>;
  return (
    // Safari gives a clicked link no focus, which would close the list before the click lands.
    <ul className="suggestions" onMouseDown={(event) => event.preventDefault()}>
      {posts.map((post) => (
        <li key={post.id}>
          <PostLink post={post} />
        </li>
      ))}
    </ul>
  );
}

/** The latest text that stayed the same for a moment. */
function useAfterPause(text: string): string {
  const [settled, setSettled] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}
