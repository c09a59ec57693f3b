const MAX_DEPTH = 100;
/** How many values and characters YAML aliases and script variables may add by repetition. */
const MAX_GROWTH = 1_000_000;

/**
 * Whether parsed data can be traversed in time proportional to the length of its source. This is
 * false for cyclic data, and for data that grows exponentially through references.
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
