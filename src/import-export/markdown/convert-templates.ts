import type { Warn } from '../blog-model.ts';
import { createCodeDetector } from './code-detector.ts';
import { convertLiquidOutput, convertLiquidTag } from './liquid.ts';
import { convertShortcode, unescapeShortcodes } from './shortcodes.ts';
import { parseArguments, type TagContext } from './template-tags.ts';

export interface Dialects {
  readonly liquid: boolean;
  readonly hugo: boolean;
}

/** Each line of a code block gets the indent of its tag, unless the indent is longer than this. */
const MAX_INDENT = 100;

const TEMPLATE = new RegExp(
  [
    /(?<escaped>\{\{[<%]\/\*[^]{0,2000}?\*\/[>%]\}\})/,
    /\{\{[<%]\s*(?<shortcode>(?:\/\s*)?[\w./-]+)(?![\w./-])(?<shortcodeArguments>[^]{0,2000}?)\/?[>%]\}\}/,
    /\{%-?\s*(?<tag>\w+)\b(?<tagArguments>[^]{0,2000}?)-?%\}/,
    /\{\{-?(?<output>[^{}]{1,500}?)-?\}\}/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/**
 * Replaces the Liquid tags and Hugo shortcodes that have an equivalent, and warns about the others,
 * which are left unchanged. Inside code, it removes only escapes such as `{% raw %}`.
 */
export function convertTemplates(
  body: string,
  dialects: Dialects,
  context: TagContext,
  warn: Warn,
): string {
  if (!/\{[{%]/.test(body)) return body;
  const isCode = createCodeDetector(body, context.format);
  const unconverted = new Set<string>();
  const neverClosed = new Set<string>();
  const scanner = new RegExp(TEMPLATE);
  let result = '';
  let position = 0;

  const takeUntil = (closing: string) => () => {
    const start = scanner.lastIndex;
    const match = neverClosed.has(closing) ? null : new RegExp(closing).exec(body.slice(start));
    if (!match) {
      neverClosed.add(closing);
      return undefined;
    }
    scanner.lastIndex = start + match.index + match[0].length;
    return body.slice(start, start + match.index);
  };

  function convert({ groups = {}, index }: RegExpExecArray): string | undefined {
    const { escaped, shortcode, tag, output, shortcodeArguments, tagArguments } = groups;
    if (!(escaped || shortcode ? dialects.hugo : dialects.liquid)) return undefined;
    if (escaped) return unescapeShortcodes(escaped);
    if (isCode(index) && tag !== 'raw') return undefined;

    const args = parseArguments(shortcodeArguments ?? tagArguments ?? '');
    let converted: string | undefined;
    if (shortcode) {
      const name = shortcode.replace(/\s/g, '');
      const takeInner = takeUntil(String.raw`\{\{[<%]\s*/\s*${name}\s*[>%]\}\}`);
      converted = convertShortcode({ name, args, takeInner }, context);
    } else if (tag) {
      const takeInner = takeUntil(String.raw`\{%-?\s*end${tag}\s*-?%\}`);
      converted = convertLiquidTag({ name: tag, args, takeInner }, context);
    } else {
      converted = convertLiquidOutput(output ?? '', context);
    }
    const label = shortcode ?? tag ?? `{{${output}}}`;
    if (converted === undefined && !isCode(index) && !/^(?:end|\/)/.test(label))
      unconverted.add(label);
    return converted;
  }

  for (let match = scanner.exec(body); match; match = scanner.exec(body)) {
    const converted = convert(match);
    if (converted === undefined) {
      // The match may have begun at stray braces and run into a real tag, so search inside it.
      scanner.lastIndex = match.index + 2;
      continue;
    }
    result += body.slice(position, match.index);
    position = scanner.lastIndex;
    const isOwnMarkup = match.groups?.tag !== 'raw' && context.format === 'MARKDOWN';
    if (isOwnMarkup) result = appendBlock(result, converted, body.slice(position));
    else result += converted;
  }

  if (unconverted.size > 0)
    warn('Template code is left as it was written', [...unconverted].join(', '));
  return withoutDoubledBase(result + body.slice(position), context.basePath);
}

/** Appends markup with the line breaks that Markdown needs around it if it is a block. */
function appendBlock(before: string, markup: string, after: string): string {
  if (/^<(?:figure|iframe)/.test(markup)) {
    // An HTML block lasts until the next blank line, so Markdown directly after it needs one.
    return before + markup + (/^[ \t]*\n[ \t]*\S/.test(after) ? '\n' : '');
  }
  if (!markup.startsWith('```')) return before + markup;
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const indent = line.length <= MAX_INDENT && line.trim() === '' ? line : '';
  const indented = markup.replace(new RegExp(`\n(?:${indent})?`, 'g'), `\n${indent}`);
  return (
    before + (line === indent ? '' : '\n') + indented + (/^[ \t]*(?:\n|$)/.test(after) ? '' : '\n')
  );
}

/** Jekyll 3 needed `{{ site.baseurl }}` before a link, but Jekyll 4 adds the base path itself. */
function withoutDoubledBase(text: string, basePath: string): string {
  if (basePath === '') return text;
  return text.replaceAll(`(${basePath}${basePath}/`, () => `(${basePath}/`);
}
