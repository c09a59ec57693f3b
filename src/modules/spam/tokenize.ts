// What this file returns is hashed and stored, so a change here makes stored examples match new
// comments less well. See features.ts.
import { decodeHTML } from 'entities';
import { withoutHiddenCharacters } from './without-hidden-characters.ts';

interface Token {
  /** A word, one Chinese, Japanese or Korean character, or one symbol, in lower case. */
  readonly text: string;
  /** How to show the token to a moderator. A lone CJK character is shown with its neighbour. */
  readonly label: string;
}

// Only the two ends of a long comment are read, which bounds the time. Spam that is padded with
// copied text usually has its message at one end.
const HEAD_LENGTH = 700;
const TAIL_LENGTH = 300;
const LINK_SEARCH_LENGTH = 20_000;
const MAX_HOSTS = 20;

const CJK = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]`;
const TOKEN = new RegExp(
  String.raw`(${CJK})|((?:(?!${CJK})[\p{L}\p{N}\p{M}])+)|[\p{P}\p{S}]`,
  'gu',
);
const TAG = /<\/?[a-z][a-z\d]*(?:\s+[\w-]+=(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*\s*\/?>/gi;
const HREF = /\shref=["']?([^\s"'>]+)/i;
const MARKDOWN_LINK = /\[([^[\]]*)\]\(([^\s()]*)\)/g;
/** Emphasis and code marks, and what starts a quote, a heading or a list item. */
const MARKDOWN_MARKS = /[*_`]|~~|^ {0,3}(?:>+|(?:#+|[-+]|\d+\.) )/gm;
const LINK = /(?:https?:\/\/(?:www\.)?|\bwww\.)([\p{L}\p{N}][\p{L}\p{N}.-]{0,99})/giu;
const STYLED_WORD = /[\u{1d400}-\u{1d7ff}]+/u;

/** Splits Markdown or HTML in any script into tokens, in the order of the text. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let previousCharacter = '';
  let previousWord = '';
  for (const [text, character, word] of normalize(source).matchAll(TOKEN)) {
    if (character !== undefined) previousWord = previousCharacter + character;
    else if (word !== undefined) previousWord = word;
    previousCharacter = character ?? '';
    // Punctuation alone tells a moderator little, so it is credited to the word before it.
    tokens.push({ text, label: previousWord || text });
  }
  return tokens;
}

/** The distinct hosts of the first links in a text, in lower case and without "www.". */
export function findLinkHosts(source: string): string[] {
  const hosts = new Set<string>();
  for (const [, host = ''] of source.slice(0, LINK_SEARCH_LENGTH).matchAll(LINK)) {
    hosts.add(host.toLowerCase().replace(/\.$/, ''));
    if (hosts.size === MAX_HOSTS) break;
  }
  return [...hosts];
}

/** The first word written in mathematical letters, such as "𝐟𝐫𝐞𝐞", as plain letters. */
export function findStyledWord(source: string): string | undefined {
  return STYLED_WORD.exec(keepEnds(source))?.[0].normalize('NFKC').toLowerCase();
}

/**
 * Imported comments are HTML and new ones are Markdown. If markup were kept, a filter taught with
 * imported spam would learn the format, and not the words. A link becomes its address and its text.
 */
function removeMarkup(source: string): string {
  return source
    .replace(MARKDOWN_LINK, ' $2 $1 ')
    .replace(TAG, (tag) => ` ${HREF.exec(tag)?.[1] ?? ''} `)
    .replace(MARKDOWN_MARKS, ' ');
}

function normalize(source: string): string {
  const text = decodeHTML(removeMarkup(keepEnds(source)));
  // NFKC turns look-alikes such as "𝐟𝐫𝐞𝐞" into plain letters. It can also lengthen the text.
  return keepEnds(withoutHiddenCharacters(text).normalize('NFKC')).toLowerCase();
}

function keepEnds(text: string): string {
  if (text.length <= HEAD_LENGTH + TAIL_LENGTH + 1) return text;
  return `${text.slice(0, HEAD_LENGTH)} ${text.slice(-TAIL_LENGTH)}`;
}
