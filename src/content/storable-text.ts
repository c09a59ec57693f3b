/** Replaces what PostgreSQL refuses, NUL and lone surrogates, with U+FFFD. */
export function storableText(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}
