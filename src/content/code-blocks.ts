import { elementsOf, type HtmlElement, type HtmlNode } from './html-tree.ts';

/** Code with a `language-` class and no markup of its own. */
export interface Code {
  /** The `<pre>` of a block. Null for code within a line. */
  readonly block: HtmlElement | null;
  /** The element that holds the text. */
  readonly holder: HtmlElement;
  readonly language: string;
  readonly text: string;
}

const LANGUAGE_CLASS = /(?:^| )language-(\S+)/;

/** Lists the code of a post in document order. */
export function findCode(nodes: readonly HtmlNode[]): Code[] {
  const found: Code[] = [];
  const inBlocks = new Set<HtmlElement>();
  for (const node of elementsOf(nodes)) {
    if ((node.tag !== 'pre' && node.tag !== 'code') || inBlocks.has(node)) continue;
    const block = node.tag === 'pre' ? node : null;
    const holder = (block && onlyCodeIn(block)) ?? node;
    inBlocks.add(holder);
    const language = languageOf(holder) ?? languageOf(node);
    const text = language && textOf(holder);
    if (language && text) found.push({ block, holder, language, text });
  }
  return found;
}

function onlyCodeIn({ children }: HtmlElement): HtmlElement | null {
  const [first, second] = children.filter((it) => typeof it !== 'string' || it.trim() !== '');
  return typeof first === 'object' && first.tag === 'code' && second === undefined ? first : null;
}

function languageOf({ attributes }: HtmlElement): string | undefined {
  return LANGUAGE_CLASS.exec(attributes.get('class') ?? '')?.[1]?.toLowerCase();
}

/** Returns null if the code has markup that would be lost, such as a link. */
function textOf({ children }: HtmlElement): string | null {
  let text = '';
  for (const child of children) {
    const piece = typeof child === 'string' ? child : textOfMarkup(child);
    if (piece === null) return null;
    text += piece;
  }
  return text;
}

/** An earlier highlighter leaves spans, whose classes the sanitizer has removed. */
function textOfMarkup(node: HtmlElement): string | null {
  if (node.tag === 'br') return '\n';
  return node.tag === 'span' && node.attributes.size === 0 ? textOf(node) : null;
}
