import { KeyRound, Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import type { PeopleRowFragment } from '../generated/graphql.ts';
import { countOf } from '../ui/count-of.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { Avatar } from '../ui/pictures.tsx';
import { labelOfRole } from './roles.ts';

graphql(`
  fragment PeopleRow on Author {
    id
    name
    email
    role
    hasPassword
    postCount
    avatar {
      url(width: 96)
    }
  }
`);

export type PersonAction = 'edit' | 'link' | 'delete';

/** The props of a dialog about one person. */
export interface PersonDialogProps {
  readonly person: PeopleRowFragment;
  readonly onClose: () => void;
}

interface Props {
  readonly person: PeopleRowFragment;
  readonly onAction: (action: PersonAction) => void;
}

export function PersonRow({ person, onAction }: Props): ReactNode {
  const { viewer } = useSignedIn();
  const { name, email, postCount } = person;
  return (
    <li className="row person-row">
      <Avatar name={name} url={person.avatar?.url} />
      <div className="row-main">
        <p className="row-title">
          <bdi>{name}</bdi> {person.id === viewer.id && <span className="badge accent">You</span>}
        </p>
        <p className="row-details">
          {email && <bdi>{email}</bdi>}
          <span>{labelOfRole(person.role)}</span>
          {postCount > 0 && <span>{countOf(postCount, 'post')}</span>}
          {!email && <span className="badge">No e-mail</span>}
          {!person.hasPassword && <span className="badge warning">No password yet</span>}
        </p>
      </div>
      <IconButton
        icon={Pencil}
        label={`Edit ${name}`}
        title="Edit"
        onClick={() => onAction('edit')}
      />
      <IconButton
        icon={KeyRound}
        label={`Password link for ${name}`}
        title="Password link"
        onClick={() => onAction('link')}
      />
      <IconButton
        icon={Trash2}
        label={`Delete ${name}`}
        title="Delete"
        onClick={() => onAction('delete')}
      />
    </li>
  );
}
