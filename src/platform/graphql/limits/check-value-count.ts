import { tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';

/** Throws if parsed JSON has too many values. Four megabytes of `{},` use 80 MB of heap. */
export function checkValueCount(json: unknown): void {
  const found = [json];
  for (const value of found) {
    if (typeof value !== 'object' || value === null) continue;
    const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
    if (found.length + parts.length > LIMITS.requestValues) {
      throw tooComplex('The request', LIMITS.requestValues, 'JSON values');
    }
    for (const part of parts) found.push(part);
  }
}
