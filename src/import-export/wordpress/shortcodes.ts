import { decodeHTMLStrict } from 'entities';
import { htmlTokens } from '../source/html-tokens.ts';

export interface Shortcode {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  /** The first value without a name, as in `[audio song.mp3]` and `[youtube=address]`. */
  readonly argument?: string;
  /** What lies between the two tags, if there are two. */
  readonly content?: string;
}

const OPENING_TAG = /\[([a-z][\w-]*)(?=[\s=/\]])([^[\]]*)\]/gi;
const CLOSING_TAG = /\[\/([a-z][\w-]*)\]/gi;
const ATTRIBUTE = /(?:([\w-]+)\s*=\s*)?(?:["“”]([^"“”]*)["“”″]|'([^']*)'|(\S+))/g;

/**
 * Replaces each `[name …]` or `[name …]…[/name]` by what `convert` gives, and leaves it if that is
 * undefined. Tags, comments and the inside of `<pre>` and `<code>` are not searched.
 */
export function replaceShortcodes(
  html: string,
  convert: (shortcode: Shortcode) => string | undefined,
): string {
  if (!html.includes('[')) return html;
  const closingTags = findClosingTags(html);
  const isInProse = proseFinder(html);
  let output = '';
  let done = 0;

  for (const { 0: tag, 1: spelling = '', 2: attributes = '', index } of html.matchAll(
    OPENING_TAG,
  )) {
    if (index < done || !isInProse(index)) continue;
    const name = spelling.toLowerCase();
    const contentStart = index + tag.length;
    const closing = closingTags.get(index);
    const end = closing === undefined ? contentStart : closing + `[/${name}]`.length;
    // Doubled brackets are how a writer shows a shortcode without running it.
    const isQuoted = html[index - 1] === '[' && html[end] === ']' && index > done;
    const content = closing === undefined ? undefined : html.slice(contentStart, closing);
    const converted = convert({ name, content, ...parseAttributes(attributes) });
    if (converted === undefined) continue;
    output += isQuoted
      ? html.slice(done, index - 1) + html.slice(index, end)
      : html.slice(done, index) + converted;
    done = isQuoted ? end + 1 : end;
  }
  return output + html.slice(done);
}

/** For the place of each opening tag, the place of the closing tag that is nearest after it. */
function findClosingTags(html: string): Map<number, number> {
  const tags = [...html.matchAll(OPENING_TAG), ...html.matchAll(CLOSING_TAG)];
  const pairs = new Map<number, number>();
  const lastOpened = new Map<string, number>();
  for (const { 0: tag, 1: spelling = '', index } of tags.sort((a, b) => a.index - b.index)) {
    const name = spelling.toLowerCase();
    const opening = lastOpened.get(name);
    if (!tag.startsWith('[/')) lastOpened.set(name, index);
    else if (opening !== undefined && !pairs.has(opening)) pairs.set(opening, index);
  }
  return pairs;
}

/** Tells whether a place is in running text. Places must be asked for in order. */
function proseFinder(html: string): (place: number) => boolean {
  const tokens = htmlTokens(html);
  let current = -1;
  let isInCode = false;
  return (place) => {
    for (let next = tokens[current + 1]; next && next.offset <= place; next = tokens[current + 1]) {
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
