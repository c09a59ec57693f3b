import type { ReactNode } from 'react';
import { Store } from '../api/store.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import { DraftForm } from '../ui/draft-form.tsx';
import { useDraft } from '../ui/draft.ts';
import { Checkbox } from '../ui/fields.tsx';
import { type Account, updateAccount } from './account-operations.ts';

const edits = new Store<Partial<{ notifyOfReplies: boolean; notifyOfComments: boolean }>>({});

export function NoticesForm({ account }: { account: Account }): ReactNode {
  const { viewer, site } = useSignedIn();
  const draft = useDraft(edits, {
    notifyOfReplies: account.notifyOfReplies ?? false,
    notifyOfComments: account.notifyOfComments ?? false,
  });

  if (!site.sendsMail) {
    return (
      <p className="quiet">
        This server sends no mail, so it cannot tell you of comments or replies.
        {hasRole(viewer, 'ADMIN') && (
          <>
            {' '}
            To change that, set <code>SMTP_URL</code> and <code>MAIL_FROM</code> in its environment.
          </>
        )}
      </p>
    );
  }
  if (!account.email)
    return <p className="quiet">Notices need an e-mail address. Add one above.</p>;
  return (
    <DraftForm label="Notices" draft={draft} onSave={(input) => updateAccount(account, input)}>
      <p className="quiet">
        They are mailed to <bdi>{account.email}</bdi>. If you first get a mail that asks you to
        confirm the address, they start once you have.
      </p>
      <Checkbox
        label="Replies to my comments"
        name="notifyOfReplies"
        checked={draft.values.notifyOfReplies}
        onChange={({ target }) => draft.edit({ notifyOfReplies: target.checked })}
      />
      {hasRole(viewer, 'WRITER') && (
        <Checkbox
          label="New and held comments"
          name="notifyOfComments"
          hint={hasRole(viewer, 'EDITOR') ? 'On every post.' : 'On your own posts.'}
          checked={draft.values.notifyOfComments}
          onChange={({ target }) => draft.edit({ notifyOfComments: target.checked })}
        />
      )}
    </DraftForm>
  );
}
