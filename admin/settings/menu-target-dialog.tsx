import { type ReactNode, useState } from 'react';
import { useData } from '../api/queries.ts';
import { graphql } from '../generated/gql.ts';
import { Dialog } from '../ui/dialog.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { postTarget, tagTarget, type Target } from './menu-items.ts';
import { TargetSummary } from './target-summary.tsx';

const TARGETS = graphql(`
  query MenuTargets($text: String, $first: Int!) {
    pages: posts(
      filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE }
      first: $first
    ) {
      nodes {
        ...MenuPost
      }
    }
    posts(filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED] }, first: $first) {
      nodes {
        ...MenuPost
      }
    }
    tags(filter: { nameContains: $text, includeEmpty: true }, first: $first) {
      nodes {
        ...MenuTag
      }
    }
  }
`);

interface Props {
  readonly onChoose: (target: Target) => void;
  readonly onClose: () => void;
}

/** Finds a page, a post or a tag for a menu item to lead to. */
export function MenuTargetDialog({ onChoose, onClose }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const text = typed.trim() || null;
  const query = useData(TARGETS, { text, first: text ? 20 : 4 });
  return (
    <Dialog title="Choose a page, post or tag" onClose={onClose}>
      <div className="filters">
        <SearchBox label="Search titles and names" value={typed} onChange={setTyped} />
      </div>
      <div className="menu-targets" aria-busy={query.isPlaceholderData}>
        <Loaded query={query}>
          {({ pages, posts, tags }) => (
            <Targets
              targets={[
                ...[...pages.nodes, ...posts.nodes].map(postTarget),
                ...tags.nodes.map(tagTarget),
              ]}
              onChoose={onChoose}
            />
          )}
        </Loaded>
      </div>
    </Dialog>
  );
}

function Targets({ targets, onChoose }: { targets: Target[] } & Pick<Props, 'onChoose'>) {
  if (targets.length === 0) return <Empty title="Nothing matches" />;
  return (
    <ul className="rows">
      {targets.map((target) => (
        <li key={target.input.postId ?? target.input.tagId}>
          <button type="button" className="menu-target" onClick={() => onChoose(target)}>
            <TargetSummary target={target} />
          </button>
        </li>
      ))}
    </ul>
  );
}
