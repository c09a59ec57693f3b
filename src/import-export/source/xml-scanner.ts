import { shorten } from '../../content/shorten.ts';
import { ExplainedError } from '../../domain/errors.ts';
import { countChar } from './text-file.ts';
import { XmlElement } from './xml-element.ts';

/** Which elements of a format hold other elements. Every other element is a field of text. */
export interface XmlShape {
  /** The name of such a file in error messages, such as `a WordPress export`. */
  readonly description: string;
  readonly root: string;
  /** How many ancestors a record has: 1 if the records are the root's children. */
  readonly recordDepth: number;
  /** The names of the records, and of the elements inside them, that hold other elements. */
  readonly groups: ReadonlySet<string>;
}

// The repetition is bounded, because millions of repeats overflow the regex engine's stack.
const TAG = /<(\/?)([A-Za-z_][^\s<>/]*)(?=[\s/>])(?:[^<>"']|"[^<"]*"|'[^<']*'){0,1000000}>/y;
const SKIPPED_MARKUP = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '>'],
] as const;
/** PHP's warnings, which can appear inside an export, use these tags without closing them. */
const VOID_ELEMENTS = new Set(['br', 'hr']);
const MAX_SHOWN_NAME_LENGTH = 60;
const MAX_FIELD_LENGTH = 64 * 1024 * 1024;

/**
 * Splits a stream of XML into records.
 *
 * Blog software prints its exports from templates, so they are often not well-formed: a field may
 * hold a bare `&` or `<`, and PHP may print a warning anywhere. XML libraries either reject these
 * files or also accept truncated ones. This scanner is strict about nesting, and treats everything
 * between a field's tags as text. It ignores DTDs, so it never fetches or expands an entity.
 */
export class XmlScanner {
  private buffer = '';
  private position = 0;
  private linesBeforeBuffer = 0;
  private lastDiscardedLineWithText = 1;
  private nextScanLength = 0;
  private hasSeenRoot = false;
  private readonly open: XmlElement[] = [];
  private readonly records: XmlElement[] = [];

  constructor(
    private readonly path: string,
    private readonly shape: XmlShape,
  ) {}

  /** Takes the next chunk of the file, and returns the records that are now complete. */
  write(text: string): XmlElement[] {
    this.buffer += text;
    return this.buffer.length < this.nextScanLength ? [] : this.scan(false);
  }

  /** Returns the last records. Throws if the document is not complete. */
  end(): XmlElement[] {
    const records = this.scan(true);
    if (!this.hasSeenRoot) {
      const { description, root } = this.shape;
      throw new ExplainedError(`${this.path} is not ${description}: it has no <${root}> element.`);
    }
    const unclosed = this.open.at(-1);
    if (unclosed) {
      const problem = `the file ends before ${endTag(unclosed.name)}, so it was cut short`;
      throw this.broken(this.lastLineWithText(), problem);
    }
    return records;
  }

  /** Returns the line number of `offset` in `text`, the next chunk to be passed to `write`. */
  lineOf(offset: number, text: string): number {
    return this.lineAt(this.buffer.length) + countChar(text.slice(0, offset), '\n');
  }

  private scan(isLast: boolean): XmlElement[] {
    while (this.position < this.buffer.length) {
      const start = this.buffer.indexOf('<', this.position);
      this.position = start < 0 ? this.buffer.length : start;
      const end = start < 0 ? undefined : this.readMarkup(start, isLast);
      if (end === undefined) break;
      this.position = end;
    }
    if (!isLast) this.discardWhatWasRead();
    return this.records.splice(0);
  }

  private discardWhatWasRead(): void {
    if (this.position === this.buffer.length)
      this.lastDiscardedLineWithText = this.lastLineWithText();
    this.linesBeforeBuffer = this.lineAt(this.position) - 1;
    this.buffer = this.buffer.slice(this.position);
    this.position = 0;
    if (this.buffer.length > MAX_FIELD_LENGTH)
      throw this.broken(this.lineAt(0), 'an element here does not end');
    // An unfinished field is rescanned from its start. Doubling the wait keeps the total time
    // linear.
    this.nextScanLength = this.buffer.length * 2;
  }

  /** Returns where the markup at `start` ends, or undefined if the buffer ends first. */
  private readMarkup(start: number, isLast: boolean): number | undefined {
    TAG.lastIndex = start;
    const match = TAG.exec(this.buffer);
    if (!match) return this.skipNonElement(start, isLast);

    const [tag, slash, name = ''] = match;
    const end = start + tag.length;
    const parent = this.open.at(-1);
    if (!parent) {
      if (!slash && name === this.shape.root) this.openRoot(tag);
    } else if (slash) {
      if (name !== parent.name) throw this.mismatch(start, name, parent.name);
      this.open.pop();
      this.add(parent);
    } else if (tag.endsWith('/>') || VOID_ELEMENTS.has(name)) {
      this.add(new XmlElement(name, tag));
    } else if (this.open.length < this.shape.recordDepth || this.shape.groups.has(name)) {
      this.open.push(new XmlElement(name, tag));
    } else {
      return this.readField(name, tag, end, parent.name);
    }
    return end;
  }

  private openRoot(tag: string): void {
    this.hasSeenRoot = true;
    if (!tag.endsWith('/>')) this.open.push(new XmlElement(this.shape.root, tag));
  }

  private skipNonElement(start: number, isLast: boolean): number | undefined {
    const delimiters = SKIPPED_MARKUP.find(([opener]) => this.buffer.startsWith(opener, start));
    if (delimiters) return this.after(delimiters[1], start);
    const mayBeUnfinished = !isLast && !this.buffer.includes('<', start + 1);
    if (mayBeUnfinished) return undefined;
    // Text between elements is stray output, but half a tag means that part of the file is missing.
    if (this.open.length > 0 && /^<\/?[a-z].*</is.test(this.buffer.slice(start))) {
      throw this.broken(this.lineAt(start), 'a tag is not finished');
    }
    return start + 1;
  }

  private readField(name: string, tag: string, start: number, parent: string): number | undefined {
    let from: number | undefined = start;
    while (from !== undefined) {
      const at = this.buffer.indexOf('<', from);
      if (at < 0) break;
      from = this.buffer.startsWith('<![CDATA[', at) ? this.after(']]>', at) : at + 1;
      if (this.buffer[at + 1] !== '/') continue;

      TAG.lastIndex = at;
      const closed = TAG.exec(this.buffer)?.[2];
      if (closed === name) {
        this.add(new XmlElement(name, tag, this.buffer.slice(start, at)));
        return TAG.lastIndex;
      }
      if (closed === parent) throw this.mismatch(at, parent, name);
    }
    return undefined;
  }

  private add(element: XmlElement): void {
    const depth = this.open.length;
    if (depth === this.shape.recordDepth) this.records.push(element);
    else if (depth > this.shape.recordDepth) this.open.at(-1)?.children.push(element);
  }

  private after(delimiter: string, from: number): number | undefined {
    const at = this.buffer.indexOf(delimiter, from);
    return at < 0 ? undefined : at + delimiter.length;
  }

  private lineAt(position: number): number {
    return this.linesBeforeBuffer + 1 + countChar(this.buffer.slice(0, position), '\n');
  }

  private lastLineWithText(): number {
    const end = this.buffer.trimEnd().length;
    return end > 0 ? this.lineAt(end) : this.lastDiscardedLineWithText;
  }

  private mismatch(position: number, found: string, expected: string): ExplainedError {
    const problem = `${endTag(found)} comes where ${endTag(expected)} should`;
    return this.broken(this.lineAt(position), problem);
  }

  private broken(line: number, problem: string): ExplainedError {
    return new ExplainedError(
      `${this.path} is broken at line ${line}: ${problem}; export it again.`,
    );
  }
}

/** Formats an end tag for a message. In a damaged file, a name can be as long as a field. */
function endTag(name: string): string {
  return `</${shorten(name, MAX_SHOWN_NAME_LENGTH)}>`;
}
