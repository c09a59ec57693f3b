/** Matches control characters, line separators, and characters that change the text direction. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Escapes, as JSON would, the characters that a terminal would interpret. Line feeds stay. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Like `printable`, for text that must stay on its line. */
export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', '\\u000a');
}

/** Prints a notice on standard error, because scripts read standard output. */
export function printNotice(text: string): void {
  console.error(printable(text));
}

/** A log file cannot show a line that changes, so it gets `line` after each tenth of the work. */
export function logEachTenth(before: number, after: number, total: number, line: string): void {
  const tenthOf = (count: number) => Math.floor((10 * count) / total);
  if (!process.stderr.isTTY && tenthOf(after) !== tenthOf(before)) printNotice(line);
}

/** Like `logEachTenth`, for work of unknown size. Work that ends within ten seconds logs nothing. */
export function logEveryFewSeconds(): (line: string) => void {
  let last = performance.now();
  return (line) => {
    if (process.stderr.isTTY || performance.now() - last < 10_000) return;
    last = performance.now();
    printNotice(line);
  };
}

/** Shows the progress of `work` on standard error, if that is a terminal, and then clears it. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (fraction: number, step?: string) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => {});
  let shown = '';
  const show = (text: string) => {
    if (text !== shown) process.stderr.write(`\r\x1B[K${text}`);
    shown = text;
  };
  show(`${label}…`);
  try {
    // Progress stops at 99%, because some work remains after the input has been read.
    return await work((fraction, step = label) => show(`${step}… ${Math.floor(fraction * 99)}%`));
  } finally {
    show('');
  }
}
