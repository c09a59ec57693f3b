import { defaultTreeAdapter as tree, parseFragment } from 'parse5';
import { element, type HtmlNode } from './html-tree.ts';
import type { Source } from './source.ts';

/** Splits the text of a source that cannot be rendered into paragraphs, in linear time. */
export function plainParagraphs({ content, format }: Source): HtmlNode[] {
  const text = format === 'HTML' ? withoutTags(content) : content;
  return text
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean)
    .map((paragraph) => element('p', [paragraph]));
}

function withoutTags(html: string): string {
  const flat = html
    .replace(/<\/(?:p|h[1-6]|li)>/gi, '\n\n')
    .replace(/<[/!a-z][^<>]*>/gi, ' ')
    .replace(/ {2,}/g, ' ')
    .replaceAll('<', '&lt;');
  // With no tag left, parsing only decodes the entities.
  const [text] = parseFragment(flat).childNodes;
  return text && tree.isTextNode(text) ? text.value : '';
}
