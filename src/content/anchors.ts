import { unescape } from 'node:querystring';
import GithubSlugger from 'github-slugger';
import { HEADINGS, type HtmlElement, type HtmlNode } from './html-tree.ts';
import { readableText } from './readable-text.ts';

/** Every id becomes a property of `window`. With this prefix, none can shadow a real one. */
const PREFIX = 'user-content-';
const MAX_HEADING_LENGTH = 200;

/**
 * Prefixes the ids and drops repeated ones, optionally gives each heading one, and points in-page
 * links at the new ids. Changes the nodes in place.
 */
export function linkAnchors(nodes: readonly HtmlNode[], options: { nameHeadings: boolean }): void {
  const elements = elementsOf(nodes);
  const names = new Set<string>();
  const claim = ({ attributes }: HtmlElement, name: string): boolean => {
    if (name === '' || names.has(name)) return false;
    names.add(name);
    attributes.set('id', PREFIX + name);
    return true;
  };

  for (const element of elements) {
    const name = element.attributes.get('id') ?? element.attributes.get('name');
    if (name === undefined) continue;
    element.attributes.delete('name');
    if (!claim(element, withoutPrefix(name))) element.attributes.delete('id');
  }

  if (options.nameHeadings) {
    const slugger = new GithubSlugger();
    for (const heading of elements.filter(isUnnamedHeading)) {
      const title = readableText(heading.children).whole.slice(0, MAX_HEADING_LENGTH);
      // The slugger appends a higher number each time it sees the same title.
      let named = false;
      while (!named) named = claim(heading, slugger.slug(title.toWellFormed()));
    }
  }

  for (const { attributes } of elements) {
    const href = attributes.get('href');
    if (!href?.startsWith('#')) continue;
    const name = withoutPrefix(href.slice(1));
    // A link to anything else, such as #comments, is meant for the page around the post.
    if (names.has(name) || names.has(unescape(name))) attributes.set('href', `#${PREFIX}${name}`);
  }
}

function elementsOf(nodes: readonly HtmlNode[], found: HtmlElement[] = []): HtmlElement[] {
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    found.push(node);
    elementsOf(node.children, found);
  }
  return found;
}

function isUnnamedHeading({ tag, attributes }: HtmlElement): boolean {
  return HEADINGS.has(tag) && !attributes.has('id');
}

function withoutPrefix(name: string): string {
  return name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name;
}
