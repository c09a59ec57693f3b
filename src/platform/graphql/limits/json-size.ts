import { tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';

/** About how long `value` is as JSON. `measure` gives the length of a text, without its quotes. */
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

/**
 * Whether `data` is over the byte limit as JSON. Aliases can repeat one long text thousands of
 * times at no cost until it is written out, so this must be known before that.
 */
export function isTooLarge(data: unknown): boolean {
  // JSON takes one to six bytes a character, so the exact size is seldom needed.
  const least = jsonSize(data);
  if (least * 6 <= LIMITS.returnedBytes) return false;
  if (least > LIMITS.returnedBytes) return true;
  const exact = jsonSize(data, (text) => Buffer.byteLength(JSON.stringify(text)) - 2);
  return exact > LIMITS.returnedBytes;
}

/** Refuses parsed JSON of too many parts. Four megabytes of `{},` take twenty times that in heap. */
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
