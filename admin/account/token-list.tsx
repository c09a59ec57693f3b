import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client.ts';
import { graphql } from '../generated/gql.ts';
import type { AccountTokenFragment } from '../generated/graphql.ts';
import { Confirm } from '../ui/dialog.tsx';
import { Time } from '../ui/time.tsx';
import { NewTokenDialog } from './new-token-dialog.tsx';

const REVOKE_TOKEN = graphql(`
  mutation AccountRevokeToken($id: ID!) {
    result: revokeApiToken(id: $id) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export function TokenList({ tokens }: { tokens: readonly AccountTokenFragment[] }): ReactNode {
  const [isCreating, setIsCreating] = useState(false);
  const [revoking, setRevoking] = useState<AccountTokenFragment | null>(null);
  return (
    <>
      <p className="quiet">
        A token lets a program act as you, until you revoke it.
        {tokens.length === 0 && ' You have none.'}
      </p>
      <ul className="rows" hidden={tokens.length === 0}>
        {tokens.map((token) => (
          <li key={token.id} className="row">
            <div className="row-main">
              <bdi className="row-title">{token.name}</bdi>
              <p className="row-details">
                <span>
                  Made <Time at={token.createdAt} dayOnly />
                </span>
                {token.readOnly && <span className="badge">Read-only</span>}
              </p>
            </div>
            <button
              type="button"
              className="button small destructive"
              aria-label={`Revoke ${token.name}`}
              onClick={() => setRevoking(token)}
            >
              Revoke
            </button>
          </li>
        ))}
      </ul>
      <div className="actions">
        <button type="button" className="button" onClick={() => setIsCreating(true)}>
          New token
        </button>
      </div>
      {isCreating && <NewTokenDialog onClose={() => setIsCreating(false)} />}
      {revoking && (
        <Confirm
          title="Revoke this token?"
          action="Revoke"
          onConfirm={() => mutate(REVOKE_TOKEN, { id: revoking.id })}
          onClose={() => setRevoking(null)}
        >
          Whatever uses “<bdi>{revoking.name}</bdi>” loses its access at once. This cannot be
          undone.
        </Confirm>
      )}
    </>
  );
}
