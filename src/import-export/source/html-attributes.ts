import { decodeHTMLAttribute, escapeAttribute } from 'entities';

const TAG_NAME = /^<[^\s/>]*/;
const ATTRIBUTE = />|([^\s/>=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;

interface StartTag {
  /** Names are in lower case, and values are decoded. */
  readonly attributes: Map<string, string>;
  /** The text after the tag's `>`. */
  readonly rest: string;
}

/** Reads the start tag at the beginning of `html`. Of a repeated attribute, the first counts. */
export function readStartTag(html: string): StartTag {
  const attributes = new Map<string, string>();
  const text = html.replace(TAG_NAME, '');
  for (const match of text.matchAll(ATTRIBUTE)) {
    const [, name, doubleQuoted, singleQuoted, bare] = match;
    if (name === undefined) return { attributes, rest: text.slice(match.index + 1) };
    const value = decodeHTMLAttribute(doubleQuoted ?? singleQuoted ?? bare ?? '');
    if (!attributes.has(name.toLowerCase())) attributes.set(name.toLowerCase(), value);
  }
  return { attributes, rest: '' };
}

export function writeStartTag(name: string, attributes: Iterable<[string, string]>): string {
  const list = Array.from(attributes, ([key, value]) => ` ${key}="${escapeAttribute(value)}"`);
  return `<${name}${list.join('')}>`;
}
