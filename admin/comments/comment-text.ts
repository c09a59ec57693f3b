import type { CommentQuoteFragment } from '../generated/graphql.ts';

const BLOCKS = 'p, div, blockquote, pre, ul, ol, dl, table, h1, h2, h3, h4, h5, h6, hr, address';
const LINES = 'br, li, dt, dd, tr';

export function commenterOf({ author }: CommentQuoteFragment): string {
  return author?.name ?? 'Someone';
}

/** The name for use within a sentence, whose order a right-to-left name must not change. */
export function isolatedCommenterOf(comment: CommentQuoteFragment): string {
  return `\u2068${commenterOf(comment)}\u2069`;
}

/** A comment as plain text, in which the address of every link can be read. */
export function readableText({ content, format }: CommentQuoteFragment): string {
  if (format !== 'HTML') return content;
  // A parsed document runs no script and loads nothing, and none of its nodes reaches the page.
  const { body } = new DOMParser().parseFromString(content, 'text/html');
  return textOf(body)
    .replace(/[^\S\n]+/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches('script, style')) return '';
  const text = Array.from(node.childNodes, textOf).join('');
  const address = node.getAttribute('href') ?? node.getAttribute('src');
  if (address && address !== text.trim()) return `${text} (${address})`;
  if (node.matches(BLOCKS)) return `\n\n${text}\n\n`;
  if (node.matches(LINES)) return `\n${text.trim()}`;
  return node.matches('td, th') ? `${text} ` : text;
}
