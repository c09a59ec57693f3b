import { escapeAttribute, escapeText } from '../../content/escape-html.ts';
import type { ContentFormat } from '../../domain/enums.ts';
import { embed } from '../source/embed.ts';

// This file has what Liquid tags and Hugo shortcodes share: argument parsing and output markup.

/** What a tag in one file can refer to. */
export interface TagContext {
  readonly format: ContentFormat;
  /** The site's base path on its host. */
  readonly basePath: string;
  /** The value of a variable such as `site.title` or `page.title`. */
  variable(name: string): string | undefined;
  /** The address of another file of the site, given its name or path. */
  linkTo(reference: string): string | undefined;
}

/** One occurrence of a tag in a body. */
export interface Tag {
  readonly name: string;
  readonly args: TagArguments;
  /** Consumes and returns the text up to the closing tag. Returns undefined if there is none. */
  takeInner(): string | undefined;
}

export interface TagArguments {
  readonly positional: readonly string[];
  readonly named: Partial<Record<string, string>>;
}

const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|`([^`]*)`|([^\s,]+))/g;

export function parseArguments(text: string): TagArguments {
  const positional: string[] = [];
  const named = new Map<string, string>();
  for (const [, name, quoted, ...others] of text.matchAll(ARGUMENT)) {
    const value = quoted?.replaceAll('\\"', '"') ?? others.find(Boolean) ?? '';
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
  if (format === 'HTML') {
    return `<pre><code${name && ` class="language-${name}"`}>${escapeText(lines)}</code></pre>`;
  }
  const runs = lines.match(/`+/g) ?? [];
  const fence = '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), 3));
  return `${fence}${name}\n${lines}\n${fence}`;
}

/** Returns the player for a video's id or URL. */
export function videoPlayer(host: 'youtube' | 'vimeo', video = ''): string | undefined {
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
