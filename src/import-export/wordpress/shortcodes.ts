import { decodeHTMLStrict } from 'entities';
import { htmlTokens } from '../source/html-tokens.ts';

export interface Shortcode {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  /** The first value without a name, as in `[audio song.mp3]` and `[youtube=address]`. */
  readonly argument?: string;
  /** The text between the opening and the closing tag, if there is a closing tag. */
  readonly content?: string;
  /** Doubled brackets show a shortcode instead of running it. Any result then only removes the outer pair. */
  readonly isEscaped: boolean;
}

const OPENING_TAG = /\[([a-z][\w-]*)(?=[\s=/\]])([^[\]]*)\]/gi;
const CLOSING_TAG = /\[\/([a-z][\w-]*)\]/gi;
const ATTRIBUTE = /(?:([\w-]+)\s*=\s*)?(?:["“”]([^"“”]*)["“”″]|'([^']*)'|(\S+))/g;

/**
 * Replaces each `[name …]` or `[name …]…[/name]` with the result of `convert`, unless that is
 * undefined. HTML tags, HTML comments and the contents of `<pre>` and `<code>` are not searched.
 */
export function replaceShortcodes(
  html: string,
  convert: (shortcode: Shortcode) => string | undefined,
): string {
  if (!html.includes('[')) return html;
  const closingTags = findClosingTags(html);
  const isInProse = createProseDetector(html);
  let output = '';
  let position = 0;

  for (const match of html.matchAll(OPENING_TAG)) {
    const { 0: tag, 1: rawName = '', 2: attributes = '', index } = match;
    if (index < position || !isInProse(index)) continue;
    const name = rawName.toLowerCase();
    const contentStart = index + tag.length;
    const closing = closingTags.get(index);
    const end = closing === undefined ? contentStart : closing + `[/${name}]`.length;
    const isEscaped = html[index - 1] === '[' && html[end] === ']' && index > position;
    const content = closing === undefined ? undefined : html.slice(contentStart, closing);
    const converted = convert({ name, content, isEscaped, ...parseAttributes(attributes) });
    if (converted === undefined) continue;
    output += isEscaped
      ? html.slice(position, index - 1) + html.slice(index, end)
      : html.slice(position, index) + converted;
    position = isEscaped ? end + 1 : end;
  }
  return output + html.slice(position);
}

/** Maps the offset of each opening tag to the offset of the nearest closing tag after it. */
function findClosingTags(html: string): Map<number, number> {
  const tags = [...html.matchAll(OPENING_TAG), ...html.matchAll(CLOSING_TAG)];
  const pairs = new Map<number, number>();
  const lastOpened = new Map<string, number>();
  for (const { 0: tag, 1: rawName = '', index } of tags.sort((a, b) => a.index - b.index)) {
    const name = rawName.toLowerCase();
    const opening = lastOpened.get(name);
    if (!tag.startsWith('[/')) lastOpened.set(name, index);
    else if (opening !== undefined && !pairs.has(opening)) pairs.set(opening, index);
  }
  return pairs;
}

/** Returns a test for whether an offset is in prose. Offsets must be tested in rising order. */
function createProseDetector(html: string): (at: number) => boolean {
  const tokens = htmlTokens(html);
  let current = -1;
  let isInCode = false;
  return (at) => {
    for (let next = tokens[current + 1]; next && next.offset <= at; next = tokens[current + 1]) {
      current++;
      if (next.name === 'code') isInCode = next.kind === 'start';
    }
    return tokens[current]?.kind === 'text' && !isInCode;
  };
}

function parseAttributes(source: string): Pick<Shortcode, 'attributes' | 'argument'> {
  const attributes = new Map<string, string>();
  let argument: string | undefined;
  const list = source.replace(/^=|(?<=^|[\s"'])\/$/g, '');
  for (const [, name, doubleQuoted, singleQuoted, bare] of list.matchAll(ATTRIBUTE)) {
    const value = decodeHTMLStrict(doubleQuoted ?? singleQuoted ?? bare ?? '');
    if (name) attributes.set(name.toLowerCase(), value);
    else argument ??= value;
  }
  return { attributes, argument };
}
