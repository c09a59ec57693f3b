export interface HtmlToken {
  /** A `verbatim` token is a whole element, such as `<pre>`, whose content is not prose. */
  readonly kind: 'text' | 'comment' | 'start' | 'end' | 'verbatim';
  /** The element's name in lower case. Empty for text and comments. */
  readonly name: string;
  readonly source: string;
  readonly offset: number;
}

// The repetition is bounded, because millions of repeats overflow the regex engine's stack.
const MARKUP =
  /<!--[^]*?(?:-->|$)|<(\/?)([a-z][^\s<>/]*)(?=[\s/>])(?:[^<>=]|=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])){0,1000000}>/gi;

const VERBATIM_ENDS = new Map(
  'pre script style textarea svg math iframe object video audio select'
    .split(' ')
    .map((name) => [name, new RegExp(`</${name}\\s*>`, 'gi')]),
);

/**
 * Splits HTML, in linear time, into tokens that concatenate to the input. It builds no tree and
 * repairs nothing, because WordPress's stored text is valid HTML only after paragraphs are added.
 */
export function htmlTokens(html: string): HtmlToken[] {
  const tokens: HtmlToken[] = [];
  const neverClosed = new Set<string>();
  let offset = 0;
  const take = (kind: HtmlToken['kind'], name: string, end: number) => {
    if (end > offset) tokens.push({ kind, name, source: html.slice(offset, end), offset });
    offset = end;
  };

  MARKUP.lastIndex = 0;
  for (let match = MARKUP.exec(html); match; match = MARKUP.exec(html)) {
    const name = match[2]?.toLowerCase() ?? '';
    let kind: HtmlToken['kind'] = name === '' ? 'comment' : match[1] ? 'end' : 'start';
    const endTag = kind === 'start' && !neverClosed.has(name) && VERBATIM_ENDS.get(name);
    if (endTag) {
      endTag.lastIndex = MARKUP.lastIndex;
      if (endTag.test(html)) [kind, MARKUP.lastIndex] = ['verbatim', endTag.lastIndex];
      else neverClosed.add(name);
    }
    take('text', '', match.index);
    take(kind, name, MARKUP.lastIndex);
  }
  take('text', '', html.length);
  return tokens;
}
