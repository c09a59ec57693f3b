import { escapeAttribute, escapeText } from '../../content/escape-html.ts';
import type { ContentFormat } from '../../domain/enums.ts';
import { codeBlock as htmlCodeBlock } from '../source/code-blocks.ts';
import { embed } from '../source/embed.ts';
import type { Fields } from '../source/fields.ts';
import type { Scope } from './expressions.ts';
import type { LinkTarget } from './link-index.ts';

// This file has what Liquid tags, Hugo shortcodes and MDX share: argument parsing and output markup.

/** What a tag in one file can refer to. */
export interface TagContext extends Scope {
  readonly format: ContentFormat;
  /** The objects in a field of the front matter. */
  tables(name: string): Fields[];
  /** Another file of the site, given its name or path. */
  linkTo(reference: string): LinkTarget | undefined;
}

/** One occurrence of a tag in a body. */
export interface Tag {
  readonly name: string;
  readonly args: TagArguments;
  /** Whether an end tag follows. */
  readonly isPaired: boolean;
  /** Consumes and returns the text up to the end tag. Returns undefined if there is none. */
  readonly takeInner: () => string | undefined;
}

/** The markup for a tag, or for it and for its end tag. */
export type Converted = string | { readonly start: string; readonly end: string };

interface TagArguments {
  readonly positional: readonly string[];
  readonly named: Partial<Record<string, string>>;
}

const ARGUMENT =
  /(?:([\w-]+)(?:\s*=\s*|:\s*(?=["'])))?(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|`([^`]*)`|([^\s,]+))/g;

/** Each line of a code block gets the indent of its tag, unless the indent is longer than this. */
const MAX_INDENT = 100;

/** With a `scope`, an argument without quotes may be a variable. */
export function parseArguments(text: string, scope?: Scope): TagArguments {
  const positional: string[] = [];
  const named = new Map<string, string>();
  for (const [, name, quoted, singleQuoted, raw, bare = ''] of text.matchAll(ARGUMENT)) {
    // Among words without names, `title` is more likely the word than the variable.
    const isVariable = /^(?:page|site)\./.test(bare);
    const known = name !== undefined || isVariable ? scope?.variable(bare) : undefined;
    const value =
      quoted?.replaceAll('\\"', '"') ??
      singleQuoted ??
      raw ??
      known ??
      (scope && isVariable ? '' : bare);
    if (name === undefined) positional.push(value);
    else named.set(name, value);
  }
  return { positional, named: Object.fromEntries(named) };
}

export function codeBlock(
  code: string,
  language: string | undefined,
  format: ContentFormat,
): string {
  const name = /^[\w+#.-]+$/.exec(language ?? '')?.[0] ?? '';
  const lines = code.replace(/^[ \t]*\n|\n[ \t]*$/g, '');
  if (format === 'HTML') return htmlCodeBlock(lines, name);
  const runs = lines.match(/`+/g) ?? [];
  const fence = '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), 3));
  return `${fence}${name}\n${lines}\n${fence}`;
}

/** Returns the player for a video's id or URL. */
export function videoPlayer(host: 'youtube' | 'vimeo', video: string): string | undefined {
  if (/^https?:/.test(video)) return embed(video);
  const site = host === 'youtube' ? 'youtu.be' : 'vimeo.com';
  return /^[\w-]+(?:\?|$)/.test(video) ? embed(`https://${site}/${video}`) : undefined;
}

export function figure(named: TagArguments['named']): string | undefined {
  const { src, alt, title, caption, link } = named;
  if (!src) return undefined;
  const image = `<img src="${escapeAttribute(src)}" alt="${escapeAttribute(alt ?? '')}">`;
  const linked = link ? `<a href="${escapeAttribute(link)}">${image}</a>` : image;
  const label = [title, caption].filter(Boolean).join(' ');
  return `<figure>${linked}${label && `<figcaption>${escapeText(label)}</figcaption>`}</figure>`;
}

/** Appends markup with the line breaks that Markdown needs around it if it is a block. */
export function appendMarkup(before: string, markup: string, after: string): string {
  if (!/^(?:<figure|<iframe|```)/.test(markup)) return before + markup;
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const indent = line.length <= MAX_INDENT && line.trim() === '' ? line : '';
  if (markup.startsWith('<')) {
    // An HTML block lasts until the next blank line, so Markdown directly after it needs one.
    if (line === indent && /^[ \t]*[^\s<]/.test(after)) return `${before}${markup}\n\n${indent}`;
    return before + markup + (/^[ \t]*\n[ \t]*\S/.test(after) ? '\n' : '');
  }
  const indented = markup.replace(new RegExp(`\n(?:${indent})?`, 'g'), `\n${indent}`);
  return (
    before + (line === indent ? '' : '\n') + indented + (/^[ \t]*(?:\n|$)/.test(after) ? '' : '\n')
  );
}
