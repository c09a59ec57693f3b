import type { ChangeEvent } from 'react';
import { type Store, useStore } from '../api/store.ts';

export interface Draft<Values> {
  /** What is saved, with the edits laid over it. */
  readonly values: Values;
  readonly isChanged: boolean;
  readonly edit: (edits: Partial<Values>) => void;
  readonly discard: () => void;
  /** Passes on only what has changed. Whatever is typed while that is being sent stays an edit. */
  readonly save: (send: (changes: Partial<Values>) => Promise<unknown>) => Promise<void>;
}

/**
 * Keeps a form's edits apart from the saved values, so that a refetch updates the untouched fields
 * and no others. A store at the top of a module also keeps them while another screen is open.
 */
export function useDraft<Values extends object>(
  store: Store<Partial<Values>>,
  saved: NoInfer<Values>,
): Draft<Values> {
  const changes = changedFields<Values>(useStore(store), saved);
  return {
    values: { ...saved, ...changes },
    isChanged: Object.keys(changes).length > 0,
    edit: (edits) => store.set(changedFields<Values>({ ...store.get(), ...edits }, saved)),
    discard: () => store.set({}),
    async save(send) {
      await send(changes);
      store.set(changedFields(store.get(), changes));
    },
  };
}

function changedFields<Values>(edits: Partial<Values>, others: Partial<Values>): Partial<Values> {
  const result: Partial<Values> = {};
  for (const name in edits)
    if (JSON.stringify(edits[name]) !== JSON.stringify(others[name])) result[name] = edits[name];
  return result;
}

interface TextProps {
  readonly name: string;
  readonly value: string;
  readonly onChange: (event: ChangeEvent<{ value: string }>) => void;
}

/** The props that tie a field to one text of a draft. */
export function bindText<Name extends string>(
  draft: {
    readonly values: Readonly<Record<NoInfer<Name>, string>>;
    readonly edit: (edits: Partial<Record<NoInfer<Name>, string>>) => void;
  },
  name: Name,
): TextProps {
  return {
    name,
    value: draft.values[name],
    onChange({ target }) {
      const edits: Partial<Record<Name, string>> = {};
      edits[name] = target.value;
      draft.edit(edits);
    },
  };
}
