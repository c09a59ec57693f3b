import { type ReactNode, useState } from 'react';
import { send } from '../api/client.ts';
import { useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import type { PeopleRowFragment } from '../generated/graphql.ts';
import { CopyField } from '../ui/copy-field.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { Form, FormActions } from '../ui/form.tsx';
import { Time } from '../ui/time.tsx';
import type { PersonDialogProps } from './person-row.tsx';

const CREATE_LINK = graphql(`
  mutation PeopleCreatePasswordLink($authorId: ID!, $send: Boolean!) {
    result: createPasswordLink(authorId: $authorId, send: $send) {
      link
      expiresAt
      userErrors {
        ...UserError
      }
    }
  }
`);

export interface PasswordLink {
  readonly person: PeopleRowFragment;
  readonly isMailed: boolean;
  readonly link?: string | null;
  readonly expiresAt?: string | null;
}

export async function createLink(
  person: PeopleRowFragment,
  { isMailed }: { isMailed: boolean },
): Promise<PasswordLink> {
  const { link, expiresAt } = await send(CREATE_LINK, { authorId: person.id, send: isMailed });
  return { person, isMailed, link, expiresAt };
}

export function PasswordLinkDialog({ person, onClose }: PersonDialogProps): ReactNode {
  const { site } = useSignedIn();
  const [made, setMade] = useState<PasswordLink | null>(null);
  return (
    <Dialog title="Password link" onClose={onClose}>
      {made ? (
        <LinkToCopy made={made} onClose={onClose} />
      ) : (
        <Form onSubmit={({ has }) => createLink(person, { isMailed: has('send') }).then(setMade)}>
          <p>
            With this link, <bdi>{person.name}</bdi> chooses a password.
            {person.hasPassword && ' Their present one works until then.'}
          </p>
          {!person.email && (
            <p className="notice warning">
              People sign in with their e-mail address, and this account has none. Add one first.
            </p>
          )}
          {site.sendsMail && person.email && (
            <Checkbox label="Also mail it to them" name="send" hint={person.email} defaultChecked />
          )}
          <FormActions submit="Make a link" onCancel={onClose} />
        </Form>
      )}
    </Dialog>
  );
}

export function LinkToCopy(props: { made: PasswordLink; onClose: () => void }): ReactNode {
  const { person, isMailed, link, expiresAt } = props.made;
  return (
    <>
      {isMailed ? (
        <p>
          A mail with this link is on its way to <bdi>{person.email}</bdi>. You can also pass it on
          yourself.
        </p>
      ) : (
        <p>
          Pass this link on to <bdi>{person.name}</bdi>, and to nobody else. Whoever has it can take
          the account.
        </p>
      )}
      <CopyField
        label="Link"
        value={link ?? ''}
        hint={
          <>It is shown only now, and works once, until {expiresAt && <Time at={expiresAt} />}.</>
        }
      />
      <div className="actions">
        <button type="button" className="button" onClick={props.onClose}>
          Done
        </button>
      </div>
    </>
  );
}
