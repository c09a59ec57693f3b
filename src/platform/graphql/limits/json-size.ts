import { tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';

/** The approximate length of `value` as JSON. `measure` sizes a string without its quotes. */
export function jsonSize(value: unknown, measure = (text: string) => text.length): number {
  if (typeof value === 'string') return measure(value) + 2;
  if (typeof value !== 'object' || value === null) return 4;
  // An opening bracket, and after each item a comma or the closing one.
  let size = 1;
  if (Array.isArray(value)) {
    for (const item of value) size += jsonSize(item, measure) + 1;
  } else {
    for (const key in value) size += key.length + 4 + jsonSize(Reflect.get(value, key), measure);
  }
  return size;
}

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
