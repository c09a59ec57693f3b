import { isFootnote, isFootnoteMark } from './footnotes.ts';
import { BLOCKS, hasClass, MORE, type HtmlElement, type HtmlNode, nameSet } from './html-tree.ts';
import { oneLine } from './one-line.ts';
import { shorten } from './shorten.ts';

/** What a reader sees, on one line, with a space between blocks. */
interface ReadableText {
  readonly whole: string;
  /** The running text, without captions, code blocks, displayed formulas, footnotes and lone addresses. */
  readonly prose: string;
  /** The prose before `<!--more-->`. Empty if there is no such mark. */
  readonly teaser: string;
}

const EXCERPT_LENGTH = 280;
/** Pronunciation guides, a player's fallback text and a formula's spacers. */
const UNREAD = nameSet('audio mphantom rp rt video');
const NOT_PROSE = nameSet('caption figcaption pre');
const SIGN_BETWEEN = new Map([
  ['mfrac', '/'],
  ['msup', '^'],
]);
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
      const holdsProse = isProse && !isOutsideProse(node);
      add(gap, isProse);
      for (const child of childrenWithMathSigns(node)) read(child, holdsProse);
      add(gap, isProse);
    }
  };
  for (const node of nodes) read(node, !isLoneAddress(node));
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

/** Returns the children, with the signs that a formula needs as text: a half must not read as 12. */
function childrenWithMathSigns({ tag, children }: HtmlElement): readonly HtmlNode[] {
  if (tag === 'msqrt') return ['√', ...inBrackets(children)];
  const sign = SIGN_BETWEEN.get(tag);
  if (sign === undefined) return children;
  const parts = children.filter((child) => typeof child !== 'string');
  return [...inBrackets(parts.slice(0, 1)), sign, ...inBrackets(parts.slice(1))];
}

function inBrackets(nodes: readonly HtmlNode[]): readonly HtmlNode[] {
  const [only, second] = nodes;
  const isRow = typeof only === 'object' && only.tag === 'mrow' && only.children.length > 1;
  return isRow || second !== undefined ? ['(', ...nodes, ')'] : nodes;
}

/** Whether this is a link that shows its own address, as a removed player does, or a paragraph of one. */
function isLoneAddress(node: HtmlNode): boolean {
  if (typeof node === 'string' || node.children.length !== 1) return false;
  if (node.tag === 'p') return node.children.every(isLoneAddress);
  return node.tag === 'a' && node.children[0] === node.attributes.get('href');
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

function isOutsideProse(node: HtmlElement): boolean {
  if (NOT_PROSE.has(node.tag)) return true;
  if (node.attributes.size === 0) return false;
  return isDisplayedFormula(node) || isFootnote(node) || hasClass(node, 'wp-caption-text');
}

function isDisplayedFormula({ tag, attributes }: HtmlElement): boolean {
  return tag === 'math' && attributes.get('display') === 'block';
}
