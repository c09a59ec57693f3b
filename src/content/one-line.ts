/** Turns each run of white space into one space, and trims the ends. */
export function oneLine(text: string): string {
  // Single spaces are not matched, since replacing each with itself would be most of the work.
  return text.replace(/\s{2,}|[^\S ]/g, ' ').trim();
}
