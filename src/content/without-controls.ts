/** The characters that XML cannot hold, not even as references. */
// eslint-disable-next-line no-control-regex
export const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\uFFFE\uFFFF]/g;

/** Drops what XML cannot hold. Word processors break lines with two of these, which become spaces. */
export function withoutControls(text: string): string {
  return text.replace(NOT_XML, (control) => (control === '\v' || control === '\f' ? ' ' : ''));
}
