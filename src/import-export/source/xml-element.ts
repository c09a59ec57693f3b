import { decodeHTMLStrict } from 'entities';
import { withoutControls } from '../../content/without-controls.ts';

const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';
const CDATA_SECTION = /<!\[CDATA\[([^]*?)\]\]>/;
/** PHP prints a warning wherever its output happens to be, which may be at the start of a field. */
const PHP_WARNINGS =
  /^(?:(?:<br \/>)?\n(?:<b>)?(?:Warning|Notice|Deprecated|Strict Standards)(?:<\/b>)?: .* on line (?:<b>)?\d+(?:<\/b><br \/>)?\n)+/;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/**
 * A group of elements, or a field of text. Nothing is decoded until it is asked for. The strings that
 * it gives are safe to keep; the element itself holds on to a piece of the file.
 */
export class XmlElement {
  readonly children: XmlElement[] = [];

  constructor(
    /** As written, with its prefix. */
    readonly name: string,
    private readonly startTag: string,
    private readonly source = '',
  ) {}

  /** A field's text, with its surrounding white space. */
  get text(): string {
    return detached(decodeField(this.source.replace(PHP_WARNINGS, '')));
  }

  attribute(name: string): string | undefined {
    for (const [, found, doubleQuoted, singleQuoted] of this.startTag.matchAll(ATTRIBUTE)) {
      if (found === name) return detached(decodeText(doubleQuoted ?? singleQuoted ?? '').trim());
    }
    return undefined;
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.name === name);
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The trimmed text of the first child of that name, unless it is missing or blank. */
  field(name: string): string | undefined {
    return this.child(name)?.text.trim() || undefined;
  }
}

function decodeField(source: string): string {
  if (!source.includes(CDATA_START)) return decodeText(source);
  // The odd parts are the insides of sections. White space around the sections is only layout.
  const trimmed = source.trim();
  const parts = trimmed.split(CDATA_SECTION);
  // WordPress once wrapped a text that had its own `]]>` without splitting it.
  const isUnsplit = parts.some((part, index) => index % 2 === 0 && part.includes(CDATA_END));
  if (isUnsplit && trimmed.startsWith(CDATA_START) && trimmed.endsWith(CDATA_END)) {
    return trimmed.slice(CDATA_START.length, -CDATA_END.length);
  }
  return parts.map((part, index) => (index % 2 === 0 ? decodeText(part) : part)).join('');
}

/** Knows HTML's entities too. A bare ampersand and any other entity stay as they are. */
function decodeText(text: string): string {
  return text.includes('&') ? withoutControls(decodeHTMLStrict(text)) : text;
}

// V8 makes a substring a view of its parent, so a kept slug would keep a whole chunk of the file in
// memory. Slicing a concatenation forces a copy.
function detached(text: string): string {
  return ` ${text}`.slice(1);
}
