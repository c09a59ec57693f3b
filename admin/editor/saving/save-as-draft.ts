import { LIMITS } from '../../../src/domain/limits.ts';
import { truncate } from '../../../src/domain/text.ts';
import { UserErrors } from '../../api/errors.ts';
import type { PostKind } from '../../generated/graphql.ts';
import { titleOf } from '../../posts/post-labels.ts';
import { createDraft, updatePost } from './post-api.ts';
import { type PostFields, toInput } from './post-fields.ts';

/** Stores fields as a draft of their own, and returns its id. A repeat with the key makes no second. */
export async function saveAsDraft(
  fields: PostFields,
  { kind, key, note }: { kind: PostKind; key: string; note: string },
): Promise<string> {
  const draft = await createDraft(kind, key);
  const title = `${truncate(titleOf(fields), LIMITS.title - note.length - 3)} (${note})`;
  const { content, format } = fields;
  await updatePost(draft.id, { title, content, format, slug: null });
  await updatePost(draft.id, toInput({ ...fields, title }, { ...fields, slug: '' }, draft)).catch(
    (error: unknown) => {
      // The text is safe by now. A setting that is not valid must not keep the writer in a dialog.
      if (!(error instanceof UserErrors)) throw error;
    },
  );
  return draft.id;
}
