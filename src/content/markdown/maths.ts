import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';

/** Punctuation after the first `$$` or a digit after the second marks a price: "($$)", "$$5 or $$6". */
const DOUBLE_DOLLARS = /\$\$(?![$),;.:!?])((?:\\[^]|[^\\$`]|\$(?!\$)){1,5000}?)\$\$(?![$\d])/y;
/** GitHub's form, which can stand anywhere: $`x`$. */
const DOLLAR_AND_BACKTICK = /\$`([^`]{1,5000})`\$/y;
/** Pandoc's rule: no space inside either dollar, and no digit after the second, as in "$5 and $6". */
const SINGLE_DOLLARS = /\$(?!\s)((?:\\[^]|[^\\$`]){1,5000})(?<!\s)\$(?![$\d])/y;
const AFTER_A_FORMULA = /^[\s.,;:(。，]/;
const SIGN_OF_TEX = /[\\^_{}=<>+|]/;
const PLAIN_WORD = /(?<![^\s(])\p{L}[\p{Ll}\p{Lo}]{2,}[\s).,:;]/u;
/** MathML in a paragraph, where Markdown would take `<mo>*</mo>` for emphasis. */
const MATHML = /<math[\s>](?:(?!<math|`)[^]){1,50000}?<\/math>/iy;

/**
 * Reads TeX before Markdown can change it, and writes it as code in the language `math`. Single
 * dollars are read only if the `env` of the rendering has `inlineMath`.
 */
export function maths(markdown: MarkdownIt): void {
  const interrupts = ['paragraph', 'reference', 'blockquote', 'list'];
  markdown.block.ruler.before('table', 'math_block', mathBlock, { alt: interrupts });
  markdown.inline.ruler.before('escape', 'math_inline', mathInline);
  markdown.inline.ruler.before('html_inline', 'mathml', mathml);
}

/**
 * A block starts a line with `$$`, and ends that line or a later one with `$$`. If either stands on
 * a line of its own, text may follow the second.
 */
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
  const close = text.indexOf('$$');
  const tex = text.slice(0, close).trim();
  const rest = text.slice(close + 2);
  const isSetOff = last > first && (lines[0] === '' || textOf(last).startsWith('$$'));
  if (tex === '' || (rest !== '' && !(isSetOff && AFTER_A_FORMULA.test(rest)))) return false;
  // After a blank line, a `$$` with more right after it opens the next formula, and this one is stray.
  const goesOn = rest !== '' || (last + 1 < end && !state.isEmpty(last + 1));
  if (lines.includes('', 1) && goesOn && (lines.at(-2) === '' || isProse(lines.at(-2))))
    return false;
  if (silent) return true;

  const token = state.push('fence', 'code', 0);
  token.info = 'math';
  token.content = `${tex}\n`;
  state.line = last + 1;
  // The admin's editor finds a block's source by its lines, if it has them to itself.
  if (rest === '') token.map = [first, state.line];
  if (rest !== '') {
    state.push('paragraph_open', 'p', 1);
    Object.assign(state.push('inline', '', 0), { content: rest.trim(), children: [] });
    state.push('paragraph_close', 'p', -1);
  }
  return true;
}

function mathml(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '<') return false;
  MATHML.lastIndex = state.pos;
  const [markup] = MATHML.exec(state.src) ?? [];
  if (markup === undefined || state.pos + markup.length > state.posMax) return false;
  if (!silent) state.push('html_inline', '', 0).content = markup;
  state.pos += markup.length;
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
  if (tex !== match[1] && isProse(tex)) return false;
  if (!silent) {
    const token = state.push('code_inline', 'code', 0);
    token.attrSet('class', 'language-math');
    token.content = tex;
  }
  state.pos += match[0].length;
  return true;
}

/** Whether the text has a plain word and no sign of TeX, as in "the PID is $$ and echo $$ prints it". */
function isProse(text = ''): boolean {
  return !SIGN_OF_TEX.test(text) && PLAIN_WORD.test(`${text} `);
}
