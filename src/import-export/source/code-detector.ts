import MarkdownIt from 'markdown-it';
import type { ContentFormat } from '../../domain/enums.ts';

const blockParser = new MarkdownIt({ html: true });
blockParser.core.ruler.enableOnly(['block']);

const HTML_CODE = /<(pre|code)\b(?:(?!<\1\b)[^])*?<\/\1>/gi;
const CODE_SPAN = /(?<![`\\])(`+)(?!`)(?:(?!\n[ \t]*\n)[^])+?(?<!`)\1(?!`)/g;
const MASK = '\0';
/** A character of the private use area. */
const PLACEHOLDER_MARK = /\uF8F0/g;

/** Returns a function that says whether an offset in `text` is in a code block or a code span. */
export function createCodeDetector(
  text: string,
  format: ContentFormat,
): (offset: number) => boolean {
  const masked = (format === 'MARKDOWN' ? maskMarkdownCode(text) : text).replace(HTML_CODE, mask);
  return (offset) => masked[offset] === MASK;
}

/** Applies `convert` to Markdown in which each code block and code span is replaced by a placeholder. */
export function outsideMarkdownCode(text: string, convert: (prose: string) => string): string {
  const pieces: string[] = [];
  const masked = maskMarkdownCode(text.replace(PLACEHOLDER_MARK, mask));
  const prose = masked.replace(
    /\0+/g,
    (run, at: number) => `\uF8F0${pieces.push(text.slice(at, at + run.length)) - 1}\uF8F0`,
  );
  return convert(prose).replace(
    /\uF8F0(\d+)\uF8F0/g,
    (_, index: string) => pieces[Number(index)] ?? '',
  );
}

function maskMarkdownCode(text: string): string {
  const lines = text.split('\n');
  for (const { type, map } of blockParser.parse(text, {})) {
    if (!map || (type !== 'fence' && type !== 'code_block')) continue;
    for (let line = map[0]; line < map[1]; line++) lines[line] = mask(lines[line] ?? '');
  }
  return lines.join('\n').replace(CODE_SPAN, mask);
}

function mask(code: string): string {
  return MASK.repeat(code.length);
}
