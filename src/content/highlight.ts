import type { Code } from './code-blocks.ts';
import { element, type HtmlElement, rawHtml } from './html-tree.ts';
import { loadLibrary } from './load-library.ts';
import type { TimeLimit } from './time-limit.ts';

/** Names that other highlighters use and highlight.js does not know. */
const ALIASES = new Map([
  ...['markup', 'vue', 'svelte', 'astro'].map((name) => [name, 'xml'] as const),
  ['jscript', 'javascript'],
  ['shell-session', 'shell'],
]);

/**
 * Returns a highlighted copy of each block's holder. A block is left out if its language is unknown,
 * if it takes too long, or if it would bring the copies to more than `maxBytes`.
 */
export function highlight(
  code: readonly Code[],
  limit: TimeLimit,
  maxBytes: number,
): Map<HtmlElement, HtmlElement> {
  const highlighted = new Map<HtmlElement, HtmlElement>();
  let bytesLeft = maxBytes;
  for (const { block, holder, language: name, text } of code) {
    if (!block || name === 'math') continue;
    const hljs = loadLibrary('highlight.js');
    const language = ALIASES.get(name) ?? name;
    if (!hljs.getLanguage(language)) continue;
    const html = limit.attempt(
      () => hljs.highlight(text, { language, ignoreIllegals: true }).value,
    );
    if (html === null || Buffer.byteLength(html) > bytesLeft) continue;
    bytesLeft -= Buffer.byteLength(html);
    // Style sheets set the block's colours by the class `hljs`.
    const classes = `${holder.attributes.get('class') ?? ''} hljs`.trim();
    const attributes = new Map(holder.attributes).set('class', classes);
    highlighted.set(holder, element(holder.tag, [rawHtml(html)], attributes));
  }
  return highlighted;
}
