import { LIMITS } from '../domain/limits.ts';
import { elementsOf, HEADINGS, type HtmlNode } from './html-tree.ts';
import { readableText } from './readable-text.ts';
import { shorten } from './shorten.ts';
import type { Heading } from './source.ts';

/** Lists the first headings that have an id and some text. */
export function headingsOf(nodes: readonly HtmlNode[]): Heading[] {
  const headings: Heading[] = [];
  for (const { tag, attributes, children } of elementsOf(nodes)) {
    const anchor = HEADINGS.has(tag) ? attributes.get('id') : undefined;
    if (anchor === undefined) continue;
    const text = shorten(readableText(children).whole, LIMITS.headingText);
    if (text !== '') headings.push({ anchor, text, level: Number(tag.slice(1)) });
    if (headings.length === LIMITS.headings) break;
  }
  return headings;
}
