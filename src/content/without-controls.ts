/** The characters that XML cannot hold, not even as references. */
// eslint-disable-next-line no-control-regex
export const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\uFFFE\uFFFF]/g;

/** Drops what XML cannot hold. `\v` and `\f`, a word processor's line breaks, become spaces. */
export function withoutControls(text: string): string {
  return text.replace(NOT_XML, (control) => (control === '\v' || control === '\f' ? ' ' : ''));
}
