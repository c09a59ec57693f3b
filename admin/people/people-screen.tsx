import { type ReactNode, useState } from 'react';
import { usePagedList } from '../api/queries.ts';
import { ROLES } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import type { PeopleRowFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { CountedRows } from '../ui/counted-rows.tsx';
import { Page } from '../ui/page.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Empty, List } from '../ui/states.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { useParam } from '../ui/use-param.ts';
import { DeletePersonDialog } from './delete-person-dialog.tsx';
import { EditPersonDialog } from './edit-person-dialog.tsx';
import { InviteDialog } from './invite-dialog.tsx';
import { PasswordLinkDialog } from './password-link.tsx';
import { type PersonAction, PersonRow } from './person-row.tsx';
import { labelOfRole } from './roles.ts';

const PEOPLE = graphql(`
  query People($filter: AuthorFilter!, $after: String) {
    list: authors(filter: $filter, first: 30, after: $after) {
      nodes {
        ...PeopleRow
      }
      totalCount
      pageInfo {
        ...Paging
      }
    }
  }
`);

const EVERYONE = { value: '', label: 'All', roles: [...ROLES] };
const TABS = [
  EVERYONE,
  ...ROLES.toReversed().map((role) => ({
    value: role.toLowerCase(),
    label: `${labelOfRole(role)}s`,
    roles: [role],
  })),
];

// The dialogs belong to the screen, because a change can take their row out of the list.
type Task = { kind: 'invite' } | { kind: PersonAction; person: PeopleRowFragment };

export function PeopleScreen(): ReactNode {
  const [text, setText] = useParam('q');
  const [role] = useParam('role');
  const [task, setTask] = useState<Task | null>(null);
  const tab = TABS.find(({ value }) => value === role) ?? EVERYONE;
  const list = usePagedList(PEOPLE, { filter: { role: tab.roles, text: text.trim() || null } });
  const close = () => setTask(null);

  const empty = text ? (
    <Empty title="Nobody matches">Try other words, or another role.</Empty>
  ) : (
    <Empty title={`No ${tab.label.toLowerCase()} yet`} />
  );
  const action = (
    <button type="button" className="button primary" onClick={() => setTask({ kind: 'invite' })}>
      Invite someone
    </button>
  );
  return (
    <Page title="People" action={action}>
      <Tabs label="Roles" param="role" current={tab.value} tabs={TABS} />
      <div className="filters">
        <SearchBox label="Search names and addresses" value={text} onChange={setText} />
      </div>
      <List list={list} empty={empty}>
        {(people) => (
          <CountedRows count={countOf(list.totalCount ?? 0, 'person', 'people')}>
            {people.map((person) => (
              <PersonRow
                key={person.id}
                person={person}
                onAction={(kind) => setTask({ kind, person })}
              />
            ))}
          </CountedRows>
        )}
      </List>
      {task?.kind === 'invite' && (
        <InviteDialog
          onLinkFailure={(person) => setTask({ kind: 'link', person })}
          onClose={close}
        />
      )}
      {task?.kind === 'edit' && <EditPersonDialog person={task.person} onClose={close} />}
      {task?.kind === 'link' && <PasswordLinkDialog person={task.person} onClose={close} />}
      {task?.kind === 'delete' && <DeletePersonDialog person={task.person} onClose={close} />}
    </Page>
  );
}
