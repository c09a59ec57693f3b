import { deriveUid } from '../../domain/uid.ts';
import type { ImportNormalizer } from './import-normalizer.ts';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Returns the `uid` of the row for a source's key. */
export function uidOf(key: string): string {
  return UUID.test(key) ? key.toLowerCase() : deriveUid('import', key);
}

/** Gives items that share a key different uids, which are the same on every import of a source. */
export class DistinctUids {
  readonly #timesSeen = new Map<string, number>();

  next(key: string, normalizer: ImportNormalizer): string {
    const uid = uidOf(key);
    const repeats = this.#timesSeen.get(uid) ?? 0;
    this.#timesSeen.set(uid, repeats + 1);
    if (repeats === 0) return uid;
    normalizer.warn('It has the id of an earlier one, and both were kept');
    return deriveUid('import', uid, repeats);
  }
}
