import { BLOCKS, type HtmlElement, type HtmlNode, nameSet } from './html-tree.ts';

// Korean is left out, because it puts spaces between words.
const LETTER = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Yi}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\u3001-\u303F\uFF01-\uFF9F]`;
/** Punctuation that these scripts share with others. */
const SHARED = '[“”‘’…—]';

const NO_SPACE_BETWEEN = new RegExp(
  `^(?:${LETTER}${LETTER}|${LETTER}${SHARED}|${SHARED}${LETTER})$`,
  'u',
);
const LINE_BREAK = /(?<![ \t\n])[ \t]*\n[ \t\n]*/g;
const KEEPS_BREAKS = nameSet('code kbd math pre samp');

/** A text node, as its place among its siblings. */
interface Text {
  readonly siblings: HtmlNode[];
  readonly index: number;
  readonly value: string;
}

/**
 * Removes each newline within a paragraph between two characters of a script that puts no spaces
 * between words, where a browser would show a space. Changes the nodes in place.
 */
export function joinLines(nodes: HtmlNode[]): void {
  let line: Text[] = [];
  const endLine = () => {
    line.forEach((text, place) => join(text, line[place - 1], line[place + 1]));
    line = [];
  };
  const visit = (node: HtmlNode, index: number, siblings: HtmlNode[]): void => {
    if (typeof node === 'string') {
      line.push({ siblings, index, value: node });
      return;
    }
    if (interrupts(node)) endLine();
    if (!KEEPS_BREAKS.has(node.tag)) node.children.forEach(visit);
    if (interrupts(node)) endLine();
  };
  nodes.forEach(visit);
  endLine();
}

function interrupts({ tag }: HtmlElement): boolean {
  return BLOCKS.has(tag) || KEEPS_BREAKS.has(tag) || tag === 'br' || tag === 'img';
}

/** The neighbours matter when a break is next to inline markup, as in `天气⏎**很好**`. */
function join({ siblings, index, value }: Text, previous?: Text, next?: Text): void {
  siblings[index] = value.replace(LINE_BREAK, (gap: string, start: number) => {
    const end = start + gap.length;
    const before = value.slice(Math.max(0, start - 2), start) || (previous?.value.slice(-2) ?? '');
    const after = value.slice(end, end + 2) || (next?.value.slice(0, 2) ?? '');
    return NO_SPACE_BETWEEN.test(`${[...before].at(-1)}${[...after][0]}`) ? '' : gap;
  });
}
