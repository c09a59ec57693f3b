import { z } from 'zod';
import { escapeAttribute, escapeText } from '../../content/escape-html.ts';
import type { Warn } from '../blog-model.ts';
import { renderCard } from './cards.ts';
import type { Body } from './ghost-body.ts';

const text = z.string().optional().catch(undefined);
const lexicalNode = z.looseObject({
  type: z.string().catch('unknown'),
  children: z.array(z.unknown()).optional().catch(undefined),
  text,
  tag: text,
  url: text,
  listType: text,
  start: z.int().catch(1),
  // On a block node, `format` is a string that gives the alignment, which is ignored.
  format: z.int().catch(0),
});
type LexicalNode = z.output<typeof lexicalNode>;

/** The tag for each bit of a text node's `format`, lowest first. */
const FORMAT_TAGS = ['strong', 'em', 's', 'u', 'code', 'sub', 'sup', 'mark'];

/** Renders the document of Ghost 5 and later. Throws if `document` is not one. */
export function renderLexical(document: unknown, warn: Warn): Body {
  const { root } = z.object({ root: lexicalNode }).parse(document);
  return { content: renderChildren(root, warn), format: 'HTML' };
}

function childrenOf(node: LexicalNode): LexicalNode[] {
  return (node.children ?? []).flatMap((child) => lexicalNode.safeParse(child).data ?? []);
}

function renderChildren(node: LexicalNode, warn: Warn): string {
  return childrenOf(node)
    .map((child) => renderNode(child, warn))
    .join('');
}

function renderNode(node: LexicalNode, warn: Warn): string {
  const type = node.type.replace(/^extended-/, '');
  if (type === 'linebreak') return '<br>';
  if (node.text !== undefined) return renderText(node.text, node.format);
  if (node.children === undefined) return renderCard(type, node, warn);
  if (type === 'list') return renderList(node, warn);

  const inner = renderChildren(node, warn);
  switch (type) {
    case 'paragraph':
      return inner && `<p>${inner}</p>`;
    case 'heading': {
      const tag = /^h[1-6]$/.exec(node.tag ?? '')?.[0] ?? 'h2';
      return `<${tag}>${inner}</${tag}>`;
    }
    case 'quote':
    case 'aside':
      return `<blockquote>${inner}</blockquote>`;
    case 'link':
    case 'autolink':
      return `<a href="${escapeAttribute(node.url ?? '')}">${inner}</a>`;
    default:
      warn('Only the text of an unknown block is kept', type);
      return inner;
  }
}

function renderText(content: string, format: number): string {
  return FORMAT_TAGS.reduceRight(
    (html, tag, bit) => (format & (1 << bit) ? `<${tag}>${html}</${tag}>` : html),
    escapeText(content),
  );
}

function renderList(list: LexicalNode, warn: Warn): string {
  const items: string[] = [];
  for (const item of childrenOf(list)) {
    // Lexical puts a nested list in an item of its own, while HTML puts it in the previous item.
    const before = childrenOf(item)[0]?.type === 'list' ? items.pop() : undefined;
    items.push((before ?? '') + renderChildren(item, warn));
  }
  const tag = list.listType === 'number' ? 'ol' : 'ul';
  const start = tag === 'ol' && list.start !== 1 ? ` start="${list.start}"` : '';
  return `<${tag}${start}>${items.map((item) => `<li>${item}</li>`).join('')}</${tag}>`;
}
