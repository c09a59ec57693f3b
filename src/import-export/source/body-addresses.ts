import { decodeHTMLStrict } from 'entities';
import { HTML_TAG, SRCSET_CANDIDATE } from '../../content/absolute-addresses.ts';
import type { Source } from '../../content/source.ts';
import type { AddressUse } from '../blog-model.ts';
import { createCodeDetector } from './code-detector.ts';
import { readStartTag, writeStartTag } from './html-attributes.ts';

/** Gets an unescaped address. Returns its replacement, or undefined to leave it. */
export type Replace = (address: string, use: AddressUse) => string | undefined;

interface ReplaceOptions {
  /** Whether a replaced picture loses what described its old file: `srcset`, `sizes` and its height. */
  readonly dropsSizes?: boolean;
}

const ADDRESS_ATTRIBUTES = new Map<string, Record<string, AddressUse>>([
  ['a', { href: 'link' }],
  ['img', { src: 'picture', srcset: 'picture' }],
  ['source', { src: 'media', srcset: 'picture' }],
  ['video', { src: 'media', poster: 'picture' }],
  ['audio', { src: 'media' }],
  ['track', { src: 'link' }],
  // The sanitizer turns these into links, unless they show a player.
  ['iframe', { src: 'link' }],
  ['embed', { src: 'link' }],
]);

const MARKDOWN_TOKEN = new RegExp(
  [
    /\\./,
    /(?<blankLine>\n[ \t]*(?=\n))/,
    /(?<definition>^ {0,3}\[(?!\^)(?<label>[^[\]\n]+)\]:[ \t]*)(?<defined><[^<>\n]+>|\S+)/,
    /(?<opening>!?\[)/,
    /(?<closing>\](?:(?<space>\(\s{0,100})(?<target><[^<>\n]+>|(?:[^\s()\\]|\\.|\([^\s()]*\)){1,4000}))?)/,
    /<(?<autolink>https?:\/\/[^\s<>]+)>/,
    /(?<!\S)(?<bare>https?:\/\/[^\s<>()[\]]*[\w/])/,
    new RegExp(`(?<tag>${HTML_TAG.source})`),
  ]
    .map(({ source }) => source)
    .join('|'),
  'gim',
);
const IMAGE_REFERENCE = /!\[([^[\]]*)\](?!\()(?:\[([^[\]]*)\])?/g;

/** Calls `replace` for the address of each link, picture and player outside code, and changes nothing else. */
export function replaceAddresses(
  { content, format }: Source,
  replace: Replace,
  options: ReplaceOptions = {},
): string {
  if (format === 'MARKDOWN') return replaceInMarkdown(content, replace, options);
  return content.replace(HTML_TAG, (tag) => replaceInTag(tag, replace, options));
}

function replaceInTag(tag: string, replace: Replace, { dropsSizes }: ReplaceOptions): string {
  const name = /^<([a-z]+)\s/i.exec(tag)?.[1]?.toLowerCase() ?? '';
  const uses = ADDRESS_ATTRIBUTES.get(name);
  if (!uses) return tag;
  const { attributes } = readStartTag(tag);
  let isChanged = false;
  for (const [attribute, use] of Object.entries(uses)) {
    const value = attributes.get(attribute)?.trim();
    // Every candidate of a picture with a `src` is a copy of that file.
    if (!value || (attribute === 'srcset' && name === 'img' && attributes.has('src'))) continue;
    const replaced =
      attribute === 'srcset'
        ? value.replace(
            SRCSET_CANDIDATE,
            (_, address: string, size: string) => (replace(address, use) ?? address) + size,
          )
        : (replace(value, use) ?? value);
    attributes.set(attribute, replaced);
    isChanged ||= replaced !== value;
  }
  if (!isChanged) return tag;
  if (dropsSizes && name === 'img' && attributes.has('src')) {
    for (const attribute of ['srcset', 'sizes']) attributes.delete(attribute);
    // A thumbnail may have been cropped, so its height would distort the original.
    if (attributes.has('width')) attributes.delete('height');
  }
  return writeStartTag(name, attributes);
}

function replaceInMarkdown(text: string, replace: Replace, options: ReplaceOptions): string {
  if (!/\]\(|\]:|<[a-z]|:\/\//i.test(text)) return text;
  const isCode = createCodeDetector(text, 'MARKDOWN');
  const imageLabels = new Set(
    Array.from(text.matchAll(IMAGE_REFERENCE), ([, alt = '', id]) => (id || alt).toLowerCase()),
  );
  const openBrackets: string[] = [];
  let hasTagInParagraph = false;

  function destination(written: string, use: AddressUse): string {
    const address = written.replace(/^<(.*)>$/, '$1').replace(/\\([!-/:-@[-`{-~])/g, '$1');
    const replaced = replace(decodeHTMLStrict(address), use);
    return replaced === undefined ? written : escapeDestination(replaced);
  }

  function convert(token: string, groups: Partial<Record<string, string>>): string {
    const { blankLine, definition, label = '', defined = '', opening, closing } = groups;
    const { space, target, autolink, bare, tag } = groups;
    if (blankLine) {
      openBrackets.length = 0;
      hasTagInParagraph = false;
    } else if (opening) openBrackets.push(opening);
    else if (definition) {
      const use = imageLabels.has(label.toLowerCase()) ? 'picture' : 'link';
      return definition + destination(defined, use);
    } else if (closing) {
      const bracket = openBrackets.pop();
      if (bracket && target)
        return `]${space}${destination(target, bracket === '![' ? 'picture' : 'link')}`;
    } else if (tag) {
      hasTagInParagraph = true;
      return replaceInTag(tag, replace, options);
    }
    // Within a link's text or an HTML block, an address is no link of its own.
    const shown = openBrackets.length > 0 || hasTagInParagraph ? undefined : (autolink ?? bare);
    const replaced = shown && replace(shown, 'link');
    return replaced ? `[${shown}](${escapeDestination(replaced)})` : token;
  }

  let result = '';
  let position = 0;
  for (const { 0: token, groups = {}, index } of text.matchAll(MARKDOWN_TOKEN)) {
    if (isCode(index)) continue;
    result += text.slice(position, index) + convert(token, groups);
    position = index + token.length;
  }
  return result + text.slice(position);
}

/** Makes an address safe between the brackets of a Markdown link. */
export function escapeDestination(address: string): string {
  return address.replace(/[ ()<>\\]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}
