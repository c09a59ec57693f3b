export interface JsxTag {
  /** Empty for a fragment. */
  readonly name: string;
  /** An `empty` tag closes itself. */
  readonly kind: 'start' | 'end' | 'empty';
  /** Those whose values are known without running code. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly end: number;
}

const TAG_NAME = /<(\/?)([\w.:-]*)(?=[\s/>])/y;
const TAG_PART = /\s*(?:(\/?>)|([\w:-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(?=\{)))?|(?=\{))/y;
/** An apostrophe after a letter is in the text of a nested element, and starts no string. */
const SCRIPT_PART =
  /\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.){0,5000}"|(?<!\p{L})'(?:[^'\\\n]|\\.){0,5000}'|`(?:[^`\\]|\\[^]){0,50000}`|[{}[\]()]|\n\n+/gu;
/** A brace or a long tag that is not closed costs a search of the rest of the text, so only a few may. */
const MAX_UNCLOSED = 10;
const LONG_TAG = 500;

/** Finds where the tags and scripts in MDX end. It accepts more than JSX, as the first MDX did. */
export class JsxReader {
  #unclosed = 0;

  /** `variable` gives the value of a name in an expression. */
  constructor(
    private readonly text: string,
    private readonly variable: (name: string) => string | undefined,
  ) {}

  /** Returns undefined if the `<` at `start` begins no tag. */
  tagAt(start: number): JsxTag | undefined {
    TAG_NAME.lastIndex = start;
    const [opening, slash, name = ''] = TAG_NAME.exec(this.text) ?? [];
    if (opening === undefined || this.#unclosed >= MAX_UNCLOSED) return undefined;
    const attributes = new Map<string, string>();
    for (let at: number | undefined = start + opening.length; at !== undefined;) {
      TAG_PART.lastIndex = at;
      const [part, closing, key, ...quoted] = TAG_PART.exec(this.text) ?? [];
      if (part === undefined) {
        if (at - start > LONG_TAG) this.#unclosed++;
        break;
      }
      const end: number = at + part.length;
      if (closing)
        return { name, attributes, end, kind: slash ? 'end' : closing === '>' ? 'start' : 'empty' };
      const isScript: boolean = quoted.every((it) => it === undefined) && this.text[end] === '{';
      at = isScript ? this.endOfBraces(end) : end;
      const value = isScript ? this.valueOf(this.text.slice(end, at ?? end)) : quoted.join('');
      if (key && value !== undefined) attributes.set(key, value);
    }
    return undefined;
  }

  /** The offset after the `}` that closes the `{` at `start`. */
  endOfBraces(start: number): number | undefined {
    return this.#scan(start, /[{}]/, (part, depth) => part === '}' && depth === 0);
  }

  /** Imports and exports last until a blank line outside their brackets. */
  endOfStatements(start: number): number | undefined {
    const end = this.#scan(
      start,
      /[{}[\]()]/,
      (part, depth) => part.startsWith('\n') && depth <= 0,
    );
    return end ?? (this.text.includes('\n\n', start) ? undefined : this.text.length);
  }

  /** The value of `{expression}`, if that is a string, a number or a known variable. */
  valueOf(source: string): string | undefined {
    const expression = source.slice(1, -1).trim();
    const literal = /^(?:"([^"]*)"|'([^']*)'|`((?:[^`$]|\$(?!\{))*)`|(\d+))$/.exec(
      expression.slice(0, 100_000),
    );
    return literal ? literal.slice(1).join('') : this.variable(expression.replace(/\.src$/, ''));
  }

  #scan(
    start: number,
    brackets: RegExp,
    isEnd: (part: string, depth: number) => boolean,
  ): number | undefined {
    if (this.#unclosed >= MAX_UNCLOSED) return undefined;
    SCRIPT_PART.lastIndex = start;
    let depth = 0;
    for (let match = SCRIPT_PART.exec(this.text); match; match = SCRIPT_PART.exec(this.text)) {
      const [part] = match;
      if (part.length === 1 && brackets.test(part)) depth += '{[('.includes(part) ? 1 : -1;
      if (isEnd(part, depth)) return SCRIPT_PART.lastIndex;
    }
    this.#unclosed++;
    return undefined;
  }
}
