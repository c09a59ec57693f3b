import { unescape } from 'node:querystring';
import GithubSlugger from 'github-slugger';
import { LIMITS } from '../domain/limits.ts';
import { ID_PREFIX, insertAliases } from './anchor-aliases.ts';
import { isFootnoteId } from './footnotes.ts';
import { elementsOf, HEADINGS, type HtmlElement, type HtmlNode, nameSet } from './html-tree.ts';
import { readableText } from './readable-text.ts';

/**
 * These ids keep the prefix. They name parts of the page around a post, or globals that scripts
 * test for: every id becomes a property of `window`.
 */
export const RESERVED_IDS = nameSet(`
  app root main header footer nav sidebar comments __next __nuxt ___gatsby __NEXT_DATA__ __NUXT__
  location define exports module require process global dataLayer jQuery $`);

/** Matches `{#start}`, also with classes or in kramdown's form `{: #start}`. */
const CUSTOM_ID = /\{:? ?(?:\.[\w-]+ )*#([^\s{}]+)(?: [^{}]*)?\}$/;
const MAX_TITLE_LENGTH = 200;

interface AnchorOptions {
  /** Ends each footnote's id, so that several posts can share a page. */
  readonly postKey: string;
  readonly isMarkdown: boolean;
}

/**
 * Gives each heading an id, drops repeated ids, and points in-page links at their targets. Changes
 * the nodes in place.
 */
export function linkAnchors(nodes: HtmlNode[], { postKey, isMarkdown }: AnchorOptions): void {
  const elements = elementsOf(nodes);
  const ids = new Ids(postKey);
  const aliases = new Map<HtmlElement, string>();
  const addAlias = (target: HtmlElement, name: string) => {
    if (!RESERVED_IDS.has(name) && !isFootnoteId(target.tag, name)) aliases.set(target, name);
  };
  const keepName = (target: HtmlElement, given: string) => {
    const name = withoutPrefix(given);
    if (ids.claim(target, name)) addAlias(target, name);
    else target.attributes.delete('id');
  };

  for (const target of elements) {
    const id = target.attributes.get('id');
    if (id !== undefined) keepName(target, id);
  }
  // Names come after ids, because in copied html a name may be an id's alias.
  const copiedAliases = new Set<HtmlElement>();
  for (const target of elements) {
    const name = target.attributes.get('name');
    target.attributes.delete('name');
    if (name === undefined || target.attributes.has('id')) continue;
    keepName(target, name);
    if (target.attributes.size + target.children.length === 0) copiedAliases.add(target);
  }

  const headings = elements.filter(isUnnamedHeading);
  for (const heading of isMarkdown ? headings : []) ids.claim(heading, takeCustomId(heading));
  const slugger = new GithubSlugger();
  for (const heading of headings.filter(isUnnamedHeading)) {
    const title = readableText(heading.children).whole.slice(0, MAX_TITLE_LENGTH).toWellFormed();
    // The slugger appends a higher number each time it sees the same title.
    let slug = slugger.slug(title);
    while (!ids.claim(heading, withPlainI(slug))) slug = slugger.slug(title);
    if (isMarkdown) addAlias(heading, slug);
  }

  for (const { attributes } of elements) {
    const href = attributes.get('href');
    // A link to anything else, such as #comments, is meant for the page around the post.
    const id = href?.startsWith('#') ? ids.find(withoutPrefix(href.slice(1))) : undefined;
    if (id !== undefined) attributes.set('href', `#${id}`);
  }
  if (aliases.size > 0) insertAliases(nodes, aliases, copiedAliases);
}

/** The ids of one post, by the names that its source uses. */
class Ids {
  readonly #byName = new Map<string, string>();
  /** Other generators make `toml-1-1` or `TOML_1.1` of the heading whose id here is `toml-11`. */
  readonly #byLetters = new Map<string, string>();

  constructor(private readonly postKey: string) {}

  /** Sets the element's id. Returns false if the name is unusable or taken. */
  claim({ tag, attributes }: HtmlElement, name: string): boolean {
    if (name === '' || name.length > LIMITS.headingText) return false;
    let id = name;
    if (RESERVED_IDS.has(name)) id = ID_PREFIX + name;
    else if (isFootnoteId(tag, name) && !name.endsWith(this.postKey)) id += `-${this.postKey}`;
    if (this.#byName.has(name) || this.#byName.has(id)) return false;
    this.#byName.set(name, id).set(id, id);
    const letters = HEADINGS.has(tag) ? lettersOf(name) : '';
    if (letters !== '' && !this.#byLetters.has(letters)) this.#byLetters.set(letters, id);
    attributes.set('id', id);
    return true;
  }

  find(fragment: string): string | undefined {
    const decoded = unescape(fragment);
    const exact = this.#byName.get(fragment) ?? this.#byName.get(decoded);
    return exact ?? this.#byLetters.get(lettersOf(decoded));
  }
}

/** Removes a `{#start}` from the end of a heading, and returns its name or an empty string. */
function takeCustomId({ children }: HtmlElement): string {
  const last = children.at(-1);
  const match = typeof last === 'string' ? CUSTOM_ID.exec(last) : null;
  if (!match) return '';
  children.splice(-1, 1, match.input.slice(0, match.index).trimEnd());
  return withoutPrefix(match[1] ?? '');
}

function isUnnamedHeading({ tag, attributes }: HtmlElement): boolean {
  return HEADINGS.has(tag) && !attributes.has('id');
}

function withoutPrefix(name: string): string {
  return name.startsWith(ID_PREFIX) ? name.slice(ID_PREFIX.length) : name;
}

/** Keeps only the letters and digits, in lower case and without Latin accents. */
function lettersOf(name: string): string {
  return name
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036F]|[^\p{L}\p{M}\p{N}]/gu, '');
}

/** The lower case of a Turkish İ is an i with a second dot. */
function withPlainI(slug: string): string {
  return slug.replaceAll('i\u0307', 'i');
}
