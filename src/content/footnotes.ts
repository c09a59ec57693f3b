import { hasClass, HEADINGS, type HtmlElement, type HtmlNode } from './html-tree.ts';

/** The ids that Markdown tools and word processors give to footnotes and to their marks. */
const FOOTNOTE_ID = /^(?:fn|fnref|footnote|footnote-(?:ref|anchor)|_ftn|_ftnref)(?::|[-_]?\d)/;
const NOTES_CLASS = /(?:^| )(?:wp-block-)?footnotes?(?:-definition|-item|-list)?(?: |$)/;

export function isFootnoteId(tag: string, id: string): boolean {
  return !HEADINGS.has(tag) && FOOTNOTE_ID.test(id);
}

/** Whether the element is a footnote's text, or the list of them. */
export function isFootnote({ tag, attributes }: HtmlElement): boolean {
  return (
    NOTES_CLASS.test(attributes.get('class') ?? '') || isFootnoteId(tag, attributes.get('id') ?? '')
  );
}

/** Whether the element is the mark that leads to a footnote, or the arrow that leads back. */
export function isFootnoteMark(node: HtmlElement): boolean {
  if (hasClass(node, 'footnote-ref') || hasClass(node, 'footnote-backref')) return true;
  // A superscript that links to a fragment is a mark, and `m<sup>2</sup>` is not.
  if (node.tag === 'sup') return node.children.some(isFragmentLink);
  return isFragmentLink(node) && node.children.length === 1 && node.children.every(isSuperscript);
}

function isFragmentLink(node: HtmlNode): boolean {
  return typeof node !== 'string' && node.attributes.get('href')?.includes('#') === true;
}

function isSuperscript(node: HtmlNode): boolean {
  return typeof node !== 'string' && node.tag === 'sup';
}
