import { nameSet } from '../../content/html-tree.ts';
import { htmlTokens, type HtmlToken } from './html-tokens.ts';

const BLOCKS = nameSet(`
  address area article aside blockquote caption col colgroup dd details div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main map menu nav
  ol p pre script section style summary table tbody td tfoot th thead tr ul`);
/** Blocks that cannot hold a paragraph. */
const INLINE_ONLY_BLOCKS = nameSet('h1 h2 h3 h4 h5 h6 legend summary');
const VISIBLE_WHEN_EMPTY = nameSet('img embed input');
const BLANK_LINE = /\n[ \t]*\n[ \t\n]*/;
const DOUBLE_BREAK = /^<br\s*\/?>[ \t\n]*<br\s*\/?>/i;

/**
 * Converts blank lines to paragraphs and line ends to `<br>`, as WordPress's classic editor does.
 * Block elements, and the contents of `<pre>` and similar elements, are left unchanged.
 */
export function addParagraphs(html: string): string {
  const output: string[] = [];
  let run: HtmlToken[] = [];
  let before: HtmlToken | undefined;
  for (const token of htmlTokens(html)) {
    if (isBoundary(token, html)) {
      output.push(formatInlineRun(run, before, token, html), token.source);
      [run, before] = [[], token];
    } else {
      run.push(token);
    }
  }
  output.push(formatInlineRun(run, before, undefined, html));
  return output.join('').trim();
}

function isBoundary({ name, source, offset }: HtmlToken, html: string): boolean {
  if (source !== '<!--more-->') return BLOCKS.has(name);
  return html[offset - 1] === '\n' || html[offset + source.length] === '\n';
}

/** Adds paragraphs and line breaks to the inline content between two block tags. */
function formatInlineRun(
  run: readonly HtmlToken[],
  before: HtmlToken | undefined,
  after: HtmlToken | undefined,
  html: string,
): string {
  if (!run.some(isVisible)) return run.map((token) => token.source).join('');
  const parts = splitAtBlankLines(run, html);
  const filled = parts.filter((part) => !part.every(isBlank));
  const opened = before?.kind === 'start' && before.name !== 'hr' ? before.name : undefined;
  if (opened === 'p') {
    const end = after?.kind === 'end' && after.name === 'p' ? '' : '</p>';
    return filled.map(withBreaks).join('</p>\n<p>') + end;
  }
  if (opened && INLINE_ONLY_BLOCKS.has(opened)) return filled.map(withBreaks).join('<br />\n');
  // A single run of text that fills a table cell or a list item is not wrapped in a paragraph.
  if (opened && opened !== 'blockquote' && parts.length === 1)
    return filled.map(withBreaks).join('');

  const paragraphs = filled.map((part) =>
    part.some(isVisible) ? `<p>${withBreaks(part)}</p>` : withBreaks(part),
  );
  return `\n${paragraphs.join('\n')}\n`;
}

function splitAtBlankLines(run: readonly HtmlToken[], html: string): HtmlToken[][] {
  let part: HtmlToken[] = [];
  const parts = [part];
  let resumeAt = 0;
  for (const token of run) {
    if (token.offset < resumeAt) continue;
    // Two breaks in a row count as a blank line.
    const breaks = token.name === 'br' ? DOUBLE_BREAK.exec(html.slice(token.offset)) : null;
    if (breaks) resumeAt = token.offset + breaks[0].length;
    const sources = token.kind === 'text' ? token.source.split(BLANK_LINE) : [token.source];
    for (const [index, source] of (breaks ? ['', ''] : sources).entries()) {
      if (index > 0) parts.push((part = []));
      if (source !== '') part.push({ ...token, source });
    }
  }
  return parts;
}

function withBreaks(part: readonly HtmlToken[]): string {
  const first = part.findIndex(isVisible);
  const last = part.findLastIndex(isVisible);
  const pieces = part.map(({ kind, source }, index) => {
    if (kind !== 'text' || index < first || index > last || !source.includes('\n')) return source;
    const lines = source.split('\n');
    return lines.reduce((text, line, number) => {
      const isAtEdge =
        (number === 1 &&
          text.trim() === '' &&
          (index === first || part[index - 1]?.name === 'br')) ||
        (number === lines.length - 1 && line.trim() === '' && index === last);
      return `${text}${isAtEdge ? '' : '<br />'}\n${line}`;
    });
  });
  return pieces.join('').trim();
}

function isBlank({ kind, source }: HtmlToken): boolean {
  return kind === 'text' && source.trim() === '';
}

function isVisible(token: HtmlToken): boolean {
  if (token.kind === 'text') return !isBlank(token);
  return token.kind === 'verbatim' || VISIBLE_WHEN_EMPTY.has(token.name);
}
