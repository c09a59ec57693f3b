import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';

/** Punctuation after the first `$$` or a digit after the second marks a price: "($$)", "$$5 or $$6". */
const DOUBLE_DOLLARS = /\$\$(?![$),;.:!?])((?:\\[^]|[^\\$`]|\$(?!\$)){1,5000}?)\$\$(?![$\d])/y;
/** GitHub's form, which can stand anywhere: $`x`$. */
const DOLLAR_AND_BACKTICK = /\$`([^`]{1,5000})`\$/y;
/** Pandoc's rule: no space inside either dollar, and no digit after the second, as in "$5 and $6". */
const SINGLE_DOLLARS = /\$(?!\s)((?:\\[^]|[^\\$`]){1,5000})(?<!\s)\$(?![$\d])/y;

/**
 * Reads TeX before Markdown can change it, and writes it as code in the language `math`. Single
 * dollars are read only if the `env` of the rendering has `inlineMath`.
 */
export function maths(markdown: MarkdownIt): void {
  const interrupts = ['paragraph', 'reference', 'blockquote', 'list'];
  markdown.block.ruler.before('table', 'math_block', mathBlock, { alt: interrupts });
  markdown.inline.ruler.before('escape', 'math_inline', mathInline);
}

/** A block starts a line with `$$`, and ends that line or a later one with `$$`. */
function mathBlock(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const indentOf = (line: number) => (state.sCount[line] ?? 0) - state.blkIndent;
  const startOf = (line: number) => (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
  const textOf = (line: number) => state.src.slice(startOf(line), state.eMarks[line]).trimEnd();
  if (!state.src.startsWith('$$', startOf(first)) || indentOf(first) >= 4) return false;

  const lines = [textOf(first).slice(2)];
  let last = first;
  while (!lines.at(-1)?.includes('$$')) {
    if (++last >= end || (indentOf(last) < 0 && !state.isEmpty(last))) return false;
    // Only a `$$` on a line of its own reaches past a blank line, so a stray one spoils little.
    if (state.isEmpty(last) && lines[0] !== '') return false;
    lines.push(textOf(last));
  }
  const text = lines.join('\n');
  const tex = text.slice(0, -2);
  if (text.indexOf('$$') !== tex.length || tex.trim() === '') return false;
  if (silent) return true;

  const token = state.push('fence', 'code', 0);
  token.info = 'math';
  token.content = `${tex.trim()}\n`;
  state.line = last + 1;
  return true;
}

function mathInline(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (src[pos] !== '$') return false;
  const read = (pattern: RegExp) => {
    pattern.lastIndex = pos;
    return pattern.exec(src);
  };
  const match =
    read(DOUBLE_DOLLARS) ??
    read(DOLLAR_AND_BACKTICK) ??
    (state.env.inlineMath === true ? read(SINGLE_DOLLARS) : null);
  const tex = match?.[1]?.trim();
  // A dollar after another is within a run that opened no formula.
  if (!match || !tex || pos + match[0].length > state.posMax || state.pending.endsWith('$'))
    return false;
  if (!silent) {
    const token = state.push('code_inline', 'code', 0);
    token.attrSet('class', 'language-math');
    token.content = tex;
  }
  state.pos += match[0].length;
  return true;
}
