import { ExplainedError } from '../../domain/errors.ts';
import type { ImportNotes } from '../blog-model.ts';

/** Reports `item` as skipped if `error` explains why it cannot be read. Rethrows any other error. */
export function skipUnreadable(error: unknown, item: string, notes: ImportNotes): undefined {
  if (!(error instanceof ExplainedError)) throw error;
  notes.skip(item, 'It cannot be read', error.message);
}
