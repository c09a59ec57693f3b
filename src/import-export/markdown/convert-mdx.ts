import type { Warn } from '../blog-model.ts';
import { writeStartTag } from '../source/html-attributes.ts';
import { convertCommonTag, wordsOf } from './common-tags.ts';
import { type JsxTag, JsxReader } from './jsx-reader.ts';
import { appendMarkup, type Converted, type TagContext } from './template-tags.ts';

const TOKEN = new RegExp(
  [
    /(?<kept>\\.|^[ \t>]*(?<fence>`{3,}(?!.*`)|~{3,})[^]*?(?:^[ \t>]*\k<fence>|(?![^]))|(?<!`)(?<ticks>`+)(?!`)(?:(?!\n\n)[^]){1,2000}?(?<!`)\k<ticks>(?!`))/,
    /(?<formula>\$\$[^$]{1,5000}\$\$|\$[^\s$][^\n$]{0,200}\$(?!\d)|<!--[^]*?(?:-->|(?![^])))/,
    /(?<module>(?<=(?<![^])|\n\n)(?:import\s+(?:["'{*]|[\w$]+(?:\s*,\s*[{*]|\s+from\s+["']))|export\s+(?:const|let|function|default|\{)))/,
    /(?<tag><(?=\/?(?:[A-Za-z]|>)))/,
    /\{/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);
const IMPORT = /^import\s+([\w$]+)\s+from\s+["']([^"']+)["']/gm;
/** Markdown inside these needs a blank line after the tag, which MDX does not. */
const CONTAINER = /^(?:div|section|aside|details|center|blockquote)$/;

/** An element whose end tag is still to come. */
interface OpenElement {
  readonly name: string;
  readonly end: string;
  /** How many spaces the lines inside it lose. In MDX, indented text is not code. */
  readonly indent: number;
}

/** Converts MDX to Markdown. A component shows the text inside it, or the picture or link that it names. */
export function convertMdx(written: string, context: TagContext, warn: Warn): string {
  const text = written.trimStart();
  const imports = new Map<string, string>();
  const reader = new JsxReader(
    text,
    (name) => imports.get(name) ?? context.variable(name.replace(/^frontmatter\./, 'page.')),
  );
  const scanner = new RegExp(TOKEN);
  const open: OpenElement[] = [];
  let result = '';
  let position = 0;
  const copyUpTo = (end: number) => {
    const indent = open.at(-1)?.indent ?? 0;
    const piece = text.slice(position, end);
    result += indent === 0 ? piece : piece.replace(new RegExp(`\n[ \t]{1,${indent}}`, 'g'), '\n');
  };

  function convertTag(tag: JsxTag, start: number): string {
    const isComponent = !/^[a-z][\w-]*$/.test(tag.name);
    if (tag.kind === 'end') {
      const end = open.at(-1)?.name === tag.name ? open.pop()?.end : undefined;
      if (end !== undefined && !isComponent) return (CONTAINER.test(tag.name) ? '\n' : '') + end;
      return end ?? (isComponent ? '' : `</${tag.name}>`);
    }
    const converted = isComponent
      ? convertComponent(tag, context, warn)
      : convertElement(tag, text.slice(start, tag.end));
    const { start: opening, end } =
      typeof converted === 'string' ? { start: converted, end: '' } : converted;
    if (tag.kind === 'empty') return opening + end;
    const own =
      /(?:^|\n)([ \t]{0,100})$/.exec(text.slice(Math.max(0, start - 101), start))?.[1]?.length ?? 0;
    const inner =
      /^[ \t]*\n+([ \t]{0,100})/.exec(text.slice(tag.end, tag.end + 200))?.[1]?.length ?? 0;
    const indent = (open.at(-1)?.indent ?? 0) + (tag.name === 'pre' ? 0 : Math.max(0, inner - own));
    open.push({ name: tag.name, end, indent });
    return opening;
  }

  for (let match = scanner.exec(text); match; match = scanner.exec(text)) {
    const { groups = {}, index } = match;
    if (groups.kept ?? groups.formula) continue;
    const tag = groups.tag ? reader.tagAt(index) : undefined;
    const end = groups.tag
      ? tag?.end
      : groups.module
        ? reader.endOfStatements(index)
        : reader.endOfBraces(index);
    if (end === undefined) continue;
    copyUpTo(index);
    const source = text.slice(index, end);
    let markup = '';
    if (tag) markup = convertTag(tag, index);
    else if (groups.module) {
      for (const [, name = '', path = ''] of source.matchAll(IMPORT)) imports.set(name, path);
      warn('Imports, exports and comments in MDX are left out');
    } else {
      const value = reader.valueOf(source);
      if (/^\{\s*\/\*/.test(source)) warn('Imports, exports and comments in MDX are left out');
      else if (value === undefined) warn('Template code is not run, and was left out', source);
      markup = value ?? '';
    }
    result = appendMarkup(result, markup, text.slice(end));
    position = scanner.lastIndex = end;
  }
  copyUpTo(text.length);
  return result;
}

function convertComponent(
  { name, kind, attributes }: JsxTag,
  context: TagContext,
  warn: Warn,
): Converted {
  const args = { positional: [], named: Object.fromEntries(attributes) };
  // Its children are Markdown, so no rule may take them as they are written.
  const tag = { name, args, isPaired: kind === 'start', takeInner: () => undefined };
  if (name) warn('MDX components are not run: only the text inside them shows', name);
  return convertCommonTag(tag, context) ?? wordsOf(tag);
}

function convertElement({ name, kind, attributes }: JsxTag, source: string): Converted {
  const renamed = Array.from(attributes, ([key, value]): [string, string] => [
    key === 'className' ? 'class' : key,
    value,
  ]);
  const start =
    source.includes('{') || source.includes('\n') ? writeStartTag(name, renamed) : source;
  if (/^(?:br|hr|img|input|source|track|wbr|col|embed)$/.test(name)) return start;
  return {
    start: kind === 'start' && CONTAINER.test(name) ? `${start}\n` : start,
    end: `</${name}>`,
  };
}
