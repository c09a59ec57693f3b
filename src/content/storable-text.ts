/** Replaces NUL and lone surrogates, which PostgreSQL rejects, with U+FFFD. */
export function storableText(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}
