import { deriveUid } from '../../domain/uid.ts';
import type { Fitter } from './import-normalizer.ts';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** The `uid` of the row that a source's key stands for. */
export function uidOf(key: string): string {
  return UUID.test(key) ? key.toLowerCase() : deriveUid('import', key);
}

/** Tells apart things that share a key, and does so alike each time one source is read. */
export class DistinctUids {
  readonly #timesSeen = new Map<string, number>();

  next(key: string, fit: Fitter): string {
    const uid = uidOf(key);
    const repeats = this.#timesSeen.get(uid) ?? 0;
    this.#timesSeen.set(uid, repeats + 1);
    if (repeats === 0) return uid;
    fit.warn('It has the id of an earlier one, and both were kept');
    return deriveUid('import', uid, repeats);
  }
}
