import type { Source } from './source.ts';

const MAX_LENGTH = 4_000;

/** Matches what may start inline Markdown, a table or an autolink, and unusual white space. */
const MARKDOWN_SYNTAX = /[\\`*_~[\]<>&|@\0]|\/\/|www\.|[^\S \n]/i;
/** Matches a line that cannot start a Markdown block and has no space to trim. */
const PROSE_LINE = /^(?!\d+[.)])[\p{L}\p{N}"'(“‘¿¡\p{So}].*(?<! )$/u;

const HTML_TEXT = String.raw`(?:[^<>&\0\r]|&(?:amp|lt|gt);|<br(?: ?/)?>)`;
const PLAIN_HTML = new RegExp(`^(?:<p>${HTML_TEXT}*</p>|${HTML_TEXT})*$`);

/**
 * Returns the HTML of a short comment of plain sentences, or undefined if it may contain markup.
 * Most comments are plain, and so skip the worker thread. The result equals that of full rendering.
 */
export function plainCommentHtml({ content, format }: Source): string | undefined {
  if (content.length > MAX_LENGTH || !content.isWellFormed()) return undefined;
  return format === 'HTML' ? fromHtml(content) : fromMarkdown(content);
}

function fromHtml(content: string): string | undefined {
  return PLAIN_HTML.test(content) ? content.replace(/<br ?\/>/g, '<br>').trim() : undefined;
}

function fromMarkdown(content: string): string | undefined {
  if (MARKDOWN_SYNTAX.test(content)) return undefined;
  const paragraphs = content.trimEnd().split(/\n{2,}/);
  const isProse = (paragraph: string) => paragraph.split('\n').every((it) => PROSE_LINE.test(it));
  if (!paragraphs.every(isProse)) return undefined;
  return paragraphs.map((paragraph) => `<p>${paragraph.replaceAll('\n', '<br>\n')}</p>`).join('\n');
}
