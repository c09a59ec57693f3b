import { isFootnote, isFootnoteMark } from './footnotes.ts';
import { BLOCKS, hasClass, MORE, type HtmlElement, type HtmlNode, nameSet } from './html-tree.ts';
import { oneLine } from './one-line.ts';
import { shorten } from './shorten.ts';

/** What a reader sees, on one line, with a space between blocks. */
interface ReadableText {
  readonly whole: string;
  /** The running text, without captions, code blocks, displayed formulas and footnotes. */
  readonly prose: string;
  /** The prose before `<!--more-->`. Empty if there is no such mark. */
  readonly teaser: string;
}

const EXCERPT_LENGTH = 280;
/** Pronunciation guides, a player's fallback text and a formula's spacers. */
const UNREAD = nameSet('audio mphantom rp rt video');
const NOT_PROSE = nameSet('caption figcaption pre');
/** MathML's invisible operators, such as the one between a function and its argument. */
const INVISIBLE_OPERATOR = /^[\u2061-\u2064]$/;

export function readableText(nodes: readonly HtmlNode[]): ReadableText {
  let whole = '';
  let prose = '';
  let teaser: string | undefined;
  const add = (text: string, isProse: boolean) => {
    whole += text;
    if (isProse) prose += text;
  };
  const read = (node: HtmlNode, isProse: boolean): void => {
    if (typeof node === 'string') add(node, isProse);
    else if (node === MORE) teaser ??= prose;
    else if (!isUnread(node)) {
      const gap = isSetApart(node) ? ' ' : '';
      const holdsProse = isProse && !isBesideProse(node);
      add(gap, isProse);
      for (const child of node.children) read(child, holdsProse);
      add(gap, isProse);
    }
  };
  for (const node of nodes) read(node, true);
  const line = oneLine(whole);
  return {
    whole: line,
    prose: prose === whole ? line : oneLine(prose),
    teaser: oneLine(teaser ?? ''),
  };
}

/**
 * Returns the first 280 characters or so of the prose, or what is before `<!--more-->` if that is
 * shorter. A post with no prose gives its other text.
 */
export function excerptOf({ whole, prose, teaser }: ReadableText): string {
  return shorten(teaser || prose || whole, EXCERPT_LENGTH);
}

function isUnread(node: HtmlElement): boolean {
  const { tag, children } = node;
  if (tag === 'mo') return typeof children[0] === 'string' && INVISIBLE_OPERATOR.test(children[0]);
  return UNREAD.has(tag) || isFootnoteMark(node) || hasClass(node, 'markdown-alert-title');
}

function isSetApart(node: HtmlElement): boolean {
  const { tag } = node;
  return (
    BLOCKS.has(tag) || tag === 'br' || tag === 'img' || tag === 'mtd' || isDisplayedFormula(node)
  );
}

function isBesideProse(node: HtmlElement): boolean {
  if (NOT_PROSE.has(node.tag)) return true;
  if (node.attributes.size === 0) return false;
  return isDisplayedFormula(node) || isFootnote(node) || hasClass(node, 'wp-caption-text');
}

function isDisplayedFormula({ tag, attributes }: HtmlElement): boolean {
  return tag === 'math' && attributes.get('display') === 'block';
}
