import { Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useDeferredValue, useId, useState } from 'react';
import { createPortal } from 'react-dom';
import { useLocation } from 'wouter';
import { LIMITS } from '../../src/domain/limits.ts';
import { useData } from '../api/queries.ts';
import { useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import { STATUS_LABELS, titleOf } from '../posts/post-labels.ts';
import { BLANK_POST_STATE, editorPath } from '../posts/post-paths.ts';
import { Dialog } from '../ui/dialog.tsx';
import { isComposing } from '../ui/is-composing.ts';
import { Failure } from '../ui/states.tsx';
import { useWindowEvent } from '../ui/use-window-event.ts';
import { sectionsFor } from './sections.ts';

// `search` reads bodies but finds only what is published, so titles are matched beside it.
const FIND = graphql(`
  query QuickSearch($text: String!) {
    posts(filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED] }, first: 6) {
      nodes {
        ...PostLink
      }
    }
    pages: posts(
      filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE }
      first: 3
    ) {
      nodes {
        ...PostLink
      }
    }
    search(query: $text, first: 6) {
      nodes {
        ...PostLink
      }
    }
  }
`);

/** The sidebar's search, which Ctrl+K opens too. It leads to a post or to a section. */
export function QuickSearch({ onLeave }: { onLeave: () => void }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  useWindowEvent('keydown', (event) => {
    if (event.key !== 'k' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    setIsOpen(true);
  });
  function close() {
    setIsOpen(false);
    onLeave();
  }

  return (
    <>
      <button type="button" className="side-link side-search" onClick={() => setIsOpen(true)}>
        <Search aria-hidden /> Search <kbd className="at-end">Ctrl K</kbd>
      </button>
      {isOpen &&
        createPortal(
          <Dialog title="Search" onClose={close}>
            <Results onLeave={close} />
          </Dialog>,
          document.body,
        )}
    </>
  );
}

function Results({ onLeave }: { onLeave: () => void }) {
  const id = useId();
  const [, navigate] = useLocation();
  const [typed, setTyped] = useState('');
  const [position, setPosition] = useState(0);
  const { results, query } = useResults(useDeferredValue(typed).trim());
  const active = Math.min(position, results.length - 1);

  function go(path: string | undefined) {
    if (!path) return;
    onLeave();
    navigate(path, { state: BLANK_POST_STATE });
  }
  function onKeyDown(event: KeyboardEvent) {
    if (isComposing(event.nativeEvent)) return;
    if (event.key === 'Enter') go(results[active]?.path);
    else if (event.key === 'ArrowDown') setPosition(Math.min(active + 1, results.length - 1));
    else if (event.key === 'ArrowUp') setPosition(Math.max(active - 1, 0));
    else return;
    event.preventDefault();
  }

  return (
    <>
      <input
        dir="auto"
        role="combobox"
        aria-label="Search posts, pages and sections"
        aria-expanded={results.length > 0}
        aria-controls={id}
        aria-activedescendant={active >= 0 ? `${id}-${active}` : undefined}
        placeholder="A post, a page or a section"
        maxLength={LIMITS.filterText}
        value={typed}
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setTyped(event.target.value);
          setPosition(0);
        }}
      />
      {query.error && <Failure error={query.error} retry={query.refetch} />}
      <ul id={id} className="options" role="listbox" aria-label="Results" hidden={active < 0}>
        {results.map(({ path, label, note }, index) => (
          <li
            key={path}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            onClick={() => go(path)}
          >
            <bdi className="truncate">{label}</bdi> <span className="count at-end">{note}</span>
          </li>
        ))}
      </ul>
      {active < 0 && !query.error && (
        <p className="quiet" role="status">
          {query.isFetching ? 'Searching…' : 'Nothing matches.'}
        </p>
      )}
    </>
  );
}

function useResults(text: string) {
  const { viewer } = useSignedIn();
  const query = useData(FIND, { text }, { enabled: text !== '' });
  const { posts, pages, search } = (text && query.data) || {};
  const found = [posts, pages, search].flatMap((list) => list?.nodes ?? []);
  const editable = new Map(found.filter((it) => it.viewerCanEdit).map((it) => [it.id, it]));
  const places = [{ path: '/posts/new', label: 'New post' }, ...sectionsFor(viewer)];
  const results = [
    ...places
      .filter(({ label }) => label.toLowerCase().includes(text.toLowerCase()))
      .map(({ path, label }) => ({ path, label, note: '' })),
    ...Array.from(editable.values(), (post) => ({
      path: editorPath(post),
      label: titleOf(post),
      note: STATUS_LABELS[post.status],
    })),
  ];
  return { results, query };
}
