import { checkBudget } from './budget.ts';
import { escapeAttribute, escapeText } from './escape-html.ts';

/** Sanitized content: an element, or text. */
export type HtmlNode = HtmlElement | string;

export interface HtmlElement {
  readonly tag: string;
  readonly attributes: Map<string, string>;
  readonly children: HtmlNode[];
}

export function element(
  tag: string,
  children: HtmlNode[] = [],
  attributes = new Map<string, string>(),
): HtmlElement {
  return { tag, attributes, children };
}

/** Marks the place where the source had `<!--more-->`. */
export const MORE = element('#more');

const RAW = '#raw';

/** Wraps HTML that is already safe, so that it is written without escaping. */
export function rawHtml(html: string): HtmlElement {
  return element(RAW, [html]);
}

/** Lists the elements in document order. */
export function elementsOf(nodes: readonly HtmlNode[], found: HtmlElement[] = []): HtmlElement[] {
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    found.push(node);
    elementsOf(node.children, found);
  }
  return found;
}

/** Copies a tree, with other nodes in place of the elements that `replacements` has. */
export function replaceElements(
  nodes: HtmlNode[],
  replacements: ReadonlyMap<HtmlElement, HtmlNode>,
): HtmlNode[] {
  if (replacements.size === 0) return nodes;
  return nodes.map((node) => {
    if (typeof node === 'string' || node === MORE) return node;
    const replacement = replacements.get(node);
    return replacement ?? { ...node, children: replaceElements(node.children, replacements) };
  });
}

export function hasClass({ attributes }: HtmlElement, name: string): boolean {
  return attributes.get('class')?.split(' ').includes(name) ?? false;
}

/** Turns a list of names, separated by white space, into a set. */
export function nameSet(names: string): ReadonlySet<string> {
  return new Set(names.match(/\S+/g));
}

/** Elements that a browser sets apart from the text around them. */
export const BLOCKS = nameSet(`
  address article aside blockquote caption center dd details dialog div dl dt fieldset figcaption
  figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section
  summary table td th tr ul`);

export const HEADINGS = nameSet('h1 h2 h3 h4 h5 h6');

const VOID = nameSet('br col hr img input source track wbr');

/** Writes HTML with every tag closed and all text escaped. Throws `BudgetError`. */
export function serialize(
  nodes: readonly HtmlNode[],
  maxBytes: number,
  { keepMore = false }: { keepMore?: boolean } = {},
): string {
  let html = '';
  let isAtStartOfPre = false;
  const append = (piece: string): void => {
    if (piece === '') return;
    // A parser reads a carriage return as a newline, and drops one newline after <pre>.
    const text = piece.replace(/\r\n?/g, '\n');
    html += isAtStartOfPre && text.startsWith('\n') ? `\n${text}` : text;
    isAtStartOfPre = false;
  };
  const write = (node: HtmlNode): void => {
    if (typeof node === 'string') append(escapeText(node));
    else if (node === MORE) append(keepMore ? '<!--more-->' : '');
    else if (node.tag === RAW) append(node.children.filter(isText).join(''));
    else {
      append(startTag(node));
      isAtStartOfPre = node.tag === 'pre';
      node.children.forEach(write);
      if (!VOID.has(node.tag)) append(`</${node.tag}>`);
    }
  };
  nodes.forEach(write);
  checkBudget(Buffer.byteLength(html), maxBytes);
  return html.trim();
}

const isText = (node: HtmlNode) => typeof node === 'string';

function startTag({ tag, attributes }: HtmlElement): string {
  let html = `<${tag}`;
  for (const [name, value] of attributes) html += ` ${name}="${escapeAttribute(value)}"`;
  return `${html}>`;
}
