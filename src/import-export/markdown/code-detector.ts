import MarkdownIt from 'markdown-it';
import type { ContentFormat } from '../../domain/enums.ts';

const blockParser = new MarkdownIt({ html: true });
blockParser.core.ruler.enableOnly(['block']);

const HTML_CODE = /<(pre|code)\b(?:(?!<\1\b)[^])*?<\/\1>/gi;
const CODE_SPAN = /(?<![`\\])(`+)(?!`)(?:(?!\n[ \t]*\n)[^])+?(?<!`)\1(?!`)/g;
const MASK = '\0';

/** Returns a function that says whether an offset in `text` is in a code block or a code span. */
export function createCodeDetector(
  text: string,
  format: ContentFormat,
): (offset: number) => boolean {
  const mask = (code: string) => MASK.repeat(code.length);
  let masked = text;
  if (format === 'MARKDOWN') {
    const lines = text.split('\n');
    for (const { type, map } of blockParser.parse(text, {})) {
      if (!map || (type !== 'fence' && type !== 'code_block')) continue;
      for (let line = map[0]; line < map[1]; line++) lines[line] = mask(lines[line] ?? '');
    }
    masked = lines.join('\n').replace(CODE_SPAN, mask);
  }
  masked = masked.replace(HTML_CODE, mask);
  return (offset) => masked[offset] === MASK;
}
