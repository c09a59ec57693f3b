// Made at first use, because it loads data that a server seldom needs.
let graphemes: Intl.Segmenter | undefined;

/** How many characters may be dropped to end on a whole word. Some scripts have no spaces. */
const MAX_BACKTRACK = 30;

/** Cuts text longer than `length` after a word, or else a grapheme, and adds an ellipsis. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const space = text.lastIndexOf(' ', length - 1);
  const end =
    space > 0 && space >= length - MAX_BACKTRACK ? space : graphemeStart(text, length - 1);
  return `${text.slice(0, end).replace(/[\s,;:.、，。]+$/, '')}…`;
}

function graphemeStart(text: string, index: number): number {
  graphemes ??= new Intl.Segmenter('und', { granularity: 'grapheme' });
  return graphemes.segment(text.slice(0, index + 2)).containing(index)?.index ?? index;
}
