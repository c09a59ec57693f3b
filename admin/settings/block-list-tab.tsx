import type { ReactNode } from 'react';
import { mutate } from '../api/client.ts';
import { UserErrors } from '../api/errors.ts';
import { useData } from '../api/queries.ts';
import { Store } from '../api/store.ts';
import { graphql } from '../generated/gql.ts';
import { countOf } from '../ui/count-of.ts';
import { DraftForm } from '../ui/draft-form.tsx';
import { bindText, useDraft } from '../ui/draft.ts';
import { TextArea } from '../ui/fields.tsx';
import { Loaded } from '../ui/states.tsx';

const BLOCK_LIST = graphql(`
  query SettingsBlockList {
    blockList
  }
`);

const SET_BLOCK_LIST = graphql(`
  mutation SettingsSetBlockList($entries: [String!]!) {
    result: setBlockList(entries: $entries) {
      userErrors {
        ...UserError
      }
    }
  }
`);

const edits = new Store<Partial<{ entries: string }>>({});

export function BlockListTab(): ReactNode {
  const query = useData(BLOCK_LIST, {});
  return (
    <Loaded query={query}>{({ blockList }) => <BlockListForm saved={blockList ?? []} />}</Loaded>
  );
}

function BlockListForm({ saved }: { saved: readonly string[] }) {
  const draft = useDraft(edits, { entries: saved.join('\n') });
  // Blank lines are sent too, so that the index in an error gives the line.
  const lines = draft.values.entries.trimEnd().split('\n');
  const count = lines.filter((line) => line.trim()).length;
  const save = () => mutate(SET_BLOCK_LIST, { entries: lines }).catch(throwWithLineNumbers);
  return (
    <div className="section">
      <p className="quiet">
        A new comment is spam if its text, links, name, website or e-mail address match an entry. A
        word matches only as a whole, in any letter case. A domain includes its subdomains.
      </p>
      <DraftForm label="Block list" draft={draft} onSave={save}>
        <TextArea
          label="Words, phrases, domains and e-mail addresses"
          hint={`One on each line. ${count > 0 ? countOf(count, 'entry', 'entries') : 'None yet'}.`}
          className="block-list"
          rows={12}
          autoCapitalize="none"
          spellCheck={false}
          {...bindText(draft, 'entries')}
        />
      </DraftForm>
    </div>
  );
}

function throwWithLineNumbers(error: unknown): never {
  if (!(error instanceof UserErrors)) throw error;
  throw new UserErrors(
    error.errors.map((each) => {
      const index = each.field?.[1];
      return index ? { ...each, message: `Line ${Number(index) + 1}: ${each.message}` } : each;
    }),
  );
}
