import { BLOCKS, MORE, type HtmlElement, type HtmlNode } from './html-tree.ts';
import { oneLine } from './one-line.ts';
import { UNSPACED_LETTER } from './search/words.ts';
import { shorten } from './shorten.ts';

/** What a reader sees, on one line, with a space between blocks. */
interface ReadableText {
  readonly whole: string;
  /** The part before `<!--more-->`. Empty if there is no such mark. */
  readonly teaser: string;
}

const EXCERPT_LENGTH = 280;
const WORDS_PER_MINUTE = 230;
const UNSPACED_LETTERS_PER_MINUTE = 500;
const UNSPACED_RUN = new RegExp(`${UNSPACED_LETTER}+`, 'gv');

export function readableText(nodes: readonly HtmlNode[]): ReadableText {
  let whole = '';
  let teaser: string | undefined;
  const read = (node: HtmlNode): void => {
    if (typeof node === 'string') whole += node;
    else if (node === MORE) teaser ??= whole;
    else if (!isAside(node)) {
      const gap = BLOCKS.has(node.tag) || node.tag === 'br' || node.tag === 'img' ? ' ' : '';
      whole += gap;
      node.children.forEach(read);
      whole += gap;
    }
  };
  nodes.forEach(read);
  return { whole: oneLine(whole), teaser: oneLine(teaser ?? '') };
}

/** Returns the first 280 characters or so, or the text before `<!--more-->` if that is shorter. */
export function excerptOf({ whole, teaser }: ReadableText): string {
  return shorten(teaser || whole, EXCERPT_LENGTH);
}

/** Returns at least 1. Scripts without spaces are counted by the character. */
export function readingMinutes(text: string): number {
  let letters = 0;
  const spaced = text.replace(UNSPACED_RUN, (run) => {
    letters += run.length;
    return ' ';
  });
  const words = spaced.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0;
  return Math.max(1, Math.round(words / WORDS_PER_MINUTE + letters / UNSPACED_LETTERS_PER_MINUTE));
}

/** Footnote marks, pronunciation guides and a player's fallback text are not part of the prose. */
function isAside({ tag, attributes }: HtmlElement): boolean {
  if (tag === 'rt' || tag === 'rp' || tag === 'audio' || tag === 'video') return true;
  const classes = attributes.get('class');
  return classes === 'footnote-ref' || classes === 'footnote-backref';
}
