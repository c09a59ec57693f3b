import { ArrowRight, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { usePagedList } from '../api/queries.ts';
import { graphql } from '../generated/gql.ts';
import type { RedirectRowFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { CountedRows } from '../ui/counted-rows.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Empty, List } from '../ui/states.tsx';
import { useParam } from '../ui/use-param.ts';
import { DeleteRedirectDialog, RedirectDialog } from './redirect-dialogs.tsx';

const REDIRECTS = graphql(`
  query RedirectRules($text: String, $after: String) {
    list: redirects(filter: { text: $text }, first: 50, after: $after) {
      nodes {
        ...RedirectRow
      }
      totalCount
      pageInfo {
        ...Paging
      }
    }
  }
  fragment RedirectRow on RedirectRule {
    id
    from
    to
    permanent
  }
`);

type Task = { kind: 'add' } | { kind: 'change' | 'delete'; rule: RedirectRowFragment };

export function RedirectsTab(): ReactNode {
  const [text, setText] = useParam('q');
  const [task, setTask] = useState<Task | null>(null);
  const list = usePagedList(REDIRECTS, { text: text.trim() || null });
  const close = () => setTask(null);

  const empty = text ? (
    <Empty title="No redirect matches">Try a shorter part of the address.</Empty>
  ) : (
    <Empty title="No redirects">
      A post, a tag or an author that moves needs none: its former address leads to the new one.
    </Empty>
  );
  return (
    <>
      <div className="filters">
        <SearchBox label="Search redirects" value={text} onChange={setText} />
        <button type="button" className="button primary" onClick={() => setTask({ kind: 'add' })}>
          New redirect
        </button>
      </div>
      <List list={list} empty={empty}>
        {(rules) => (
          <CountedRows count={countOf(list.totalCount ?? 0, 'redirect')}>
            {rules.map((rule) => (
              <RedirectRow key={rule.id} rule={rule} onTask={setTask} />
            ))}
          </CountedRows>
        )}
      </List>
      {task?.kind === 'add' && <RedirectDialog onClose={close} />}
      {task?.kind === 'change' && <RedirectDialog rule={task.rule} onClose={close} />}
      {task?.kind === 'delete' && <DeleteRedirectDialog rule={task.rule} onClose={close} />}
    </>
  );
}

function RedirectRow({
  rule,
  onTask,
}: {
  rule: RedirectRowFragment;
  onTask: (task: Task) => void;
}) {
  return (
    <li className="row redirect-row">
      <div className="row-main">
        <p className="row-title">{rule.from}</p>
        <p className="row-details">
          <span>
            <ArrowRight role="img" aria-label="leads to" /> <bdi dir="ltr">{rule.to}</bdi>
          </span>
          {!rule.permanent && <span className="badge">Temporary</span>}
        </p>
      </div>
      <IconButton
        icon={Pencil}
        label={`Change ${rule.from}`}
        title="Change"
        onClick={() => onTask({ kind: 'change', rule })}
      />
      <IconButton
        icon={Trash2}
        label={`Delete ${rule.from}`}
        title="Delete"
        onClick={() => onTask({ kind: 'delete', rule })}
      />
    </li>
  );
}
