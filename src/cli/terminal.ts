/** Control characters, and those that turn the direction of what follows or break the line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Spells out what a terminal would obey rather than show, as JSON would. Line feeds stay. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Like `printable`, for text that must stay on its line. */
export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', '\\u000a');
}

/** Tells the person something on standard error, since scripts read standard output. */
export function printNotice(text: string): void {
  console.error(printable(text));
}

/** Shows how far `work` has got on standard error, if that is a terminal, and then wipes it. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (share: number) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => {});
  let shown = '';
  const show = (text: string) => {
    if (text !== shown) process.stderr.write(`\r\x1B[K${text}`);
    shown = text;
  };
  show(`${label}…`);
  try {
    // The last of the work comes after the last of the reading.
    return await work((share) => show(`${label}… ${Math.floor(share * 99)}%`));
  } finally {
    show('');
  }
}
