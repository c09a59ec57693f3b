import { decodeHTMLStrict } from 'entities';
import { withoutControls } from '../../content/without-controls.ts';

const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';
const CDATA_SECTION = /<!\[CDATA\[([^]*?)\]\]>/;
/** PHP may print a warning anywhere in its output, including at the start of a field. */
const PHP_WARNINGS =
  /^(?:(?:<br \/>)?\n(?:<b>)?(?:Warning|Notice|Deprecated|Strict Standards)(?:<\/b>)?: .* on line (?:<b>)?\d+(?:<\/b><br \/>)?\n)+/;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/**
 * An element that holds either other elements (a group) or text (a field), decoded on demand. The
 * returned strings are copies and safe to keep, but the element retains a chunk of the file.
 */
export class XmlElement {
  readonly children: XmlElement[] = [];

  constructor(
    /** The name as written, including its namespace prefix. */
    readonly name: string,
    private readonly startTag: string,
    private readonly source = '',
  ) {}

  /** A field's text, with its surrounding white space. */
  get text(): string {
    return copyString(decodeField(this.source.replace(PHP_WARNINGS, '')));
  }

  attribute(name: string): string | undefined {
    for (const [, found, doubleQuoted, singleQuoted] of this.startTag.matchAll(ATTRIBUTE)) {
      if (found === name) return copyString(decodeText(doubleQuoted ?? singleQuoted ?? '').trim());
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
  // The parts at odd indexes are CDATA contents. White space around the sections is only layout.
  const trimmed = source.trim();
  const parts = trimmed.split(CDATA_SECTION);
  // Old WordPress versions wrapped text that contained `]]>` in CDATA without splitting it.
  const isUnsplit = parts.some((part, index) => index % 2 === 0 && part.includes(CDATA_END));
  if (isUnsplit && trimmed.startsWith(CDATA_START) && trimmed.endsWith(CDATA_END)) {
    return trimmed.slice(CDATA_START.length, -CDATA_END.length);
  }
  return parts.map((part, index) => (index % 2 === 0 ? decodeText(part) : part)).join('');
}

/** Decodes XML and HTML entities. A bare ampersand or an unknown entity is left unchanged. */
function decodeText(text: string): string {
  return text.includes('&') ? withoutControls(decodeHTMLStrict(text)) : text;
}

// V8 makes a substring a view of its parent, so a kept slug would keep a whole chunk of the file in
// memory. Slicing a concatenation forces a copy.
function copyString(text: string): string {
  return ` ${text}`.slice(1);
}
