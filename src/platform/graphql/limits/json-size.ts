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
