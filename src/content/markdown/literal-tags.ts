// `List<String>` and "put it in the <title>" are text, although they look like tags. These functions
// escape such tags in unsanitized HTML, where the sanitizer would drop them.
import { html as spec } from 'parse5';
import { COMMENT_ALLOWLIST, postAllowlist } from '../allowlist.ts';
import { nameSet } from '../html-tree.ts';

interface Tag {
  readonly text: string;
  readonly index: number;
  /** In lower case. */
  readonly name: string;
  readonly isEnd: boolean;
  /** Whether it is one of a start tag and an end tag that belong together. */
  isPaired: boolean;
}

/** Matches a tag, even one that lacks its `>`. No part can match past a `<` outside quotes. */
const TAG = /<(\/?)([a-z][^\s/<>]*)(?:="[^"]*"|='[^']*'|[^<>]){0,10000}>?/gi;
/** Matches the start of an HTML comment or of a declaration. */
const DECLARATION = /<(?=[!?]|\/[^a-z])/gi;
/** Matches `<T>`, `<Link>` and `<Table[]>`, as in a generic type. */
const TYPE_ARGUMENT = /^<[A-Z](?:[a-z][^=/]*)?>$/;
/** Matches the tags that need no end, and those that writers often forget to close. */
const MAY_STAY_OPEN = /^<(?:b|br|dd|dt|em|hr|i|li|p|strong|tbody|td|th|thead|tr|wbr)\s*\/?>$/i;
/** Matches a tag that stands like a word in a sentence, as in "use <li> here". */
const IN_A_SENTENCE = /(?<=\p{L},? )<(?!br|hr)([a-z]+)>(?= \p{L})/gu;

const POST_TAGS = postAllowlist([]);
const PLAYERS = nameSet('audio iframe video');
/** Elements with no end tag, which the sanitizer drops or replaces. */
const OTHER_VOID = nameSet('area base embed link meta param');

/** For a post in Markdown: escapes the unclosed tags that cannot be meant as markup. */
export function showMentionedTags(html: string): string {
  return replaceTags(html, ({ text, name, isEnd, isPaired }) => {
    if (isPaired || isEnd) return text;
    // An unclosed player would hide the rest of the post.
    if (PLAYERS.has(name))
      return /\ssrc ?=[^]*>$/i.test(text) ? `${text}</${name}>` : escaped(text);
    if (TYPE_ARGUMENT.test(text)) return escaped(text);
    const isSelfClosed = text.endsWith('/>') && (name === 'svg' || !isHtmlElement(name));
    const needsNoEnd = isSelfClosed || (OTHER_VOID.has(name) && text.includes('='));
    return POST_TAGS.has(name) || needsNoEnd ? text : escaped(text);
  });
}

/** For a comment in Markdown: escapes everything in angle brackets that is not allowed markup. */
export function showTagsInComment(html: string): string {
  const marked = html.replace(DECLARATION, '&lt;').replace(IN_A_SENTENCE, (tag, name: string) =>
    // Markdown has written an end for its own paragraphs, so that of `<p>` proves nothing.
    name !== 'p' && html.includes(`</${name}>`) ? tag : escaped(tag),
  );
  return replaceTags(marked, ({ text, name, isPaired }) => {
    const mayStayOpen =
      text.includes('=') || (MAY_STAY_OPEN.test(text) && !TYPE_ARGUMENT.test(text));
    const isMarkup = COMMENT_ALLOWLIST.has(name) && text.endsWith('>') && (isPaired || mayStayOpen);
    return isMarkup ? text : escaped(text);
  });
}

/** For a comment in HTML, where other markup is meant as such: escapes unclosed, unknown tags. */
export function showUnknownTags(html: string): string {
  return replaceTags(html, ({ text, name, isEnd, isPaired }) =>
    isPaired || isEnd || text.endsWith('/>') || isHtmlElement(name) ? text : escaped(text),
  );
}

function replaceTags(html: string, replace: (tag: Tag) => string): string {
  const tags: Tag[] = [];
  const openByName = new Map<string, Tag[]>();
  for (const { 0: text, 1: slash, 2: spelling = '', index } of html.matchAll(TAG)) {
    const tag = {
      text,
      index,
      name: spelling.toLowerCase(),
      isEnd: slash === '/',
      isPaired: false,
    };
    tags.push(tag);
    // The `<P>` of `Option<P>` must not pair with the `</p>` that Markdown wrote after it.
    const key = spelling === 'P' ? spelling : tag.name;
    const open = openByName.get(key) ?? [];
    openByName.set(key, open);
    const start = tag.isEnd ? open.pop() : undefined;
    if (start) start.isPaired = tag.isPaired = true;
    else if (!tag.isEnd && !isClosedSvg(tag)) open.push(tag);
  }
  let result = '';
  let copied = 0;
  for (const tag of tags) {
    const replacement = replace(tag);
    if (replacement === tag.text) continue;
    result += html.slice(copied, tag.index) + replacement;
    copied = tag.index + tag.text.length;
  }
  return result + html.slice(copied);
}

function isClosedSvg({ name, text }: Tag): boolean {
  return name === 'svg' && text.endsWith('/>');
}

function isHtmlElement(name: string): boolean {
  return POST_TAGS.has(name) || spec.getTagID(name) !== spec.TAG_ID.UNKNOWN;
}

function escaped(tag: string): string {
  return tag.replaceAll('<', '&lt;');
}
