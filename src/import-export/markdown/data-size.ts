const MAX_DEPTH = 100;
/** How many values and characters YAML's aliases and a script's variables may add by repeating. */
const MAX_GROWTH = 1_000_000;

/**
 * Whether parsed data can be walked through in time that suits the length of its source. Data that
 * holds itself, or whose parts each repeat the one before, cannot.
 */
export function hasBoundedSize(data: unknown, sourceLength: number): boolean {
  let sizeLeft = sourceLength + MAX_GROWTH;
  const fits = (value: unknown, depth: number): boolean => {
    sizeLeft -= typeof value === 'string' ? value.length + 1 : 1;
    if (sizeLeft < 0 || depth > MAX_DEPTH) return false;
    if (typeof value !== 'object' || value === null) return true;
    const parts: unknown[] = Array.isArray(value) ? value : Object.entries(value).flat();
    return parts.every((part) => fits(part, depth + 1));
  };
  return fits(data, 0);
}
