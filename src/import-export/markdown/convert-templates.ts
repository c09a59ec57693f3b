import { shorten } from '../../content/shorten.ts';
import type { Warn } from '../blog-model.ts';
import { createCodeDetector } from '../source/code-detector.ts';
import { CopyBudget } from '../source/copy-budget.ts';
import { Branches } from './branches.ts';
import { wordsOf } from './common-tags.ts';
import { evaluate } from './expressions.ts';
import { asIncludedTag, convertLiquidTag } from './liquid.ts';
import { convertShortcode, unescapeShortcodes } from './shortcodes.ts';
import {
  appendMarkup,
  type Converted,
  parseArguments,
  type Tag,
  type TagContext,
} from './template-tags.ts';

export interface Dialects {
  readonly liquid: boolean;
  readonly nunjucks: boolean;
  readonly hugo: boolean;
  /** False if no generator is known, so that `{{ name }}` may be the writer's own text. */
  readonly isCertain: boolean;
}

type Groups = Partial<Record<string, string>>;

const OUTPUT = /\{\{-?(?<output>[^{}]{1,500}?)-?\}\}/g;
const TEMPLATE = new RegExp(
  [
    /(?<escaped>\{\{[<%]\/\*[^]{0,2000}?\*\/[>%]\}\})/,
    /\{\{[<%]\s*(?<shortcode>(?:\/\s*)?[\w./-]+)(?![\w./-])(?<shortcodeArguments>[^]{0,2000}?)(?<selfClosing>\/?)[>%]\}\}/,
    /\{%-?\s*(?<tag>\w[\w-]*\b|#)(?<tagArguments>[^]{0,2000}?)-?%\}/,
    /(?<comment>\{#(?:(?!\{#)[^]){0,2000}?#\})/,
    OUTPUT,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const END_TAG = /\{\{[<%]\s*\/\s*([\w./-]+)\s*[>%]\}\}|\{%-?\s*end_?([\w-]*?)\s*-?%\}/g;
/** What is inside these is shown once for each item of some data, or not at all. */
const LOOPS = /^(?:for|tablerow|range|asyncEach|asyncAll|macro|script|css|js)$/;
const CONTROL =
  /^(?:if|unless|els(?:e|if|eif)|elif|case|when|assign|set|capture|import|from|extends|liquid|#)$/;
const RAW_MARKER = /\{%-?\s*(?:end)?raw\s*-?%\}/g;
/** In a formula, braces group terms. */
const FORMULA_BEFORE = /(?:[\\^_}]|\\[a-z]+)$/i;
const MAX_NESTING = 5;
const MAX_SHOWN_LENGTH = 100;

/**
 * Replaces Liquid, Nunjucks and Hugo's shortcodes, none of which is run. A tag with no equivalent is left
 * out and reported, and the text between a pair of them stays. Inside code, only escapes are removed.
 */
export function convertTemplates(
  body: string,
  dialects: Dialects,
  context: TagContext,
  warn: Warn,
): string {
  if (!/\{[{%#]/.test(body)) return body;
  const assigned = new Map<string, string | undefined>();
  const copies = new CopyBudget();
  const variable = (name: string) => copies.take(assigned.get(name)) ?? context.variable(name);
  const shared = { dialects, context: { ...context, variable }, assigned, warn };
  return withoutDoubledBase(new Converter(body, shared, 0).run(), context.basePath);
}

interface Shared {
  readonly dialects: Dialects;
  readonly context: TagContext;
  /** The variables that the body sets. */
  readonly assigned: Map<string, string | undefined>;
  readonly warn: Warn;
}

class Converter {
  readonly #scanner = new RegExp(TEMPLATE);
  readonly #isCode: (offset: number) => boolean;
  readonly #branches: Branches;
  /** Where the last end tag of each name is. */
  readonly #lastEnds = new Map<string, number>();
  /** What the end tags that are still to come will be replaced with, by name. */
  readonly #endings = new Map<string, string[]>();

  constructor(
    private readonly body: string,
    private readonly shared: Shared,
    private readonly depth: number,
  ) {
    this.#branches = new Branches(shared.context);
    this.#isCode = createCodeDetector(body, shared.context.format);
    for (const { 1: shortcode, 2: tag = '', index } of body.matchAll(END_TAG))
      this.#lastEnds.set(shortcode ?? tag, index);
  }

  run(): string {
    const { body } = this;
    const scanner = this.#scanner;
    let result = '';
    let position = 0;
    for (let match = scanner.exec(body); match; match = scanner.exec(body)) {
      const { isShown } = this.#branches;
      const converted = this.#convert(match);
      if (converted === undefined) {
        // The match may have begun at stray braces and run into a real tag, so search inside it.
        scanner.lastIndex = match.index + 2;
        continue;
      }
      const before = body.slice(position, match.index);
      position = scanner.lastIndex;
      if (!isShown) continue;
      result += before;
      const isOwnMarkup = match.groups?.tag !== 'raw' && this.shared.context.format === 'MARKDOWN';
      result = isOwnMarkup
        ? appendMarkup(result, converted, body.slice(position))
        : result + converted;
    }
    return result + body.slice(position);
  }

  /** Returns undefined if the match is the writer's own text. */
  #convert({ 0: source, groups = {}, index }: RegExpExecArray): string | undefined {
    const { dialects, context } = this.shared;
    const { escaped, shortcode, tag, comment, output } = groups;
    if (!(escaped || shortcode ? dialects.hugo : comment ? dialects.nunjucks : dialects.liquid))
      return undefined;
    if (escaped) return unescapeShortcodes(escaped);
    const isEscape = tag === 'raw' && (this.#lastEnds.get(tag) ?? -1) > index;
    if (this.#isCode(index) && !isEscape) return undefined;
    if (comment) return '';
    if (output === undefined) {
      const isStray = /\{%|\n\n[^]*\{\{[<%]/.test(source.slice(2)) && !/["'`]/.test(source);
      return isStray ? undefined : this.#convertTag(source, groups);
    }
    const value = evaluate(output, context);
    if (value !== undefined) return value;
    const isFormula =
      FORMULA_BEFORE.test(this.body.slice(Math.max(0, index - 20), index)) || output.includes('\\');
    const isTemplate = dialects.isCertain ? !isFormula : /^\s*(?:site|page)\./.test(output);
    return isTemplate ? this.#leaveOut(source) : undefined;
  }

  #convertTag(source: string, groups: Groups): string {
    const { context } = this.shared;
    const { shortcode, selfClosing, tag: liquid = '' } = groups;
    const name = shortcode?.replace(/\s/g, '') ?? liquid;
    const written = groups.shortcodeArguments ?? groups.tagArguments ?? '';
    const isPaired = !selfClosing && (this.#lastEnds.get(name) ?? -1) >= this.#scanner.lastIndex;
    if (!shortcode) this.#branches.readTag(name, written, isPaired);
    const ended = (shortcode ? /^\/(.*)/ : /^end_?(.*)/).exec(name)?.[1];
    if (ended !== undefined) return this.#endings.get(ended)?.pop() ?? '';

    const takeInner = () => (isPaired ? this.#takeInner(name, shortcode !== undefined) : undefined);
    if (!shortcode && this.#assign(name, written, takeInner)) return '';
    const filled = written.replace(OUTPUT, (_, output: string) => evaluate(output, context) ?? '');
    const tag: Tag = {
      name,
      args: parseArguments(filled, shortcode ? undefined : context),
      isPaired,
      takeInner,
    };
    let converted: Converted | undefined = shortcode
      ? convertShortcode(tag, context)
      : convertLiquidTag(tag, context);
    if (converted === undefined) {
      if (LOOPS.test(name)) takeInner();
      this.#leaveOut(source);
      const hasWords = !LOOPS.test(name) && !CONTROL.test(name);
      converted = hasWords
        ? wordsOf(/^(?:include|render)/.test(name) ? asIncludedTag(tag) : tag)
        : '';
    }
    if (typeof converted === 'string') return converted;
    const endings = this.#endings.get(name) ?? [];
    this.#endings.set(name, endings);
    endings.push(converted.end);
    return converted.start;
  }

  /** Stores the variable of an `assign`, a `set` or a `capture`. Returns whether its value is known. */
  #assign(tag: string, written: string, takeInner: Tag['takeInner']): boolean {
    const [, name, expression] = /^\s*([\w-]+)\s*(?:=(.*))?$/s.exec(written) ?? [];
    if (name === undefined || !/^(?:assign|set|capture)$/.test(tag)) return false;
    const inner = expression === undefined && this.depth < MAX_NESTING ? takeInner() : undefined;
    const value =
      inner === undefined
        ? expression && evaluate(expression, this.shared.context)
        : new Converter(inner, this.shared, this.depth + 1).run();
    if (this.#branches.isShown) this.shared.assigned.set(name, value);
    return value !== undefined;
  }

  /** Skips past the end tag, and returns the text before it. Only a loop can nest within itself. */
  #takeInner(name: string, isShortcode: boolean): string | undefined {
    const start = this.#scanner.lastIndex;
    const plain = name.replaceAll('.', '\\.');
    const tags = new RegExp(
      isShortcode
        ? String.raw`\{\{[<%]\s*(?<end>/)\s*${plain}\s*[>%]\}\}`
        : String.raw`\{%-?\s*(?:(?<end>end)_?${plain}\s*-?%\}|${plain}\s)`,
      'g',
    );
    tags.lastIndex = start;
    for (let open = 1, match = tags.exec(this.body); match; match = tags.exec(this.body)) {
      open += match.groups?.end ? -1 : Number(LOOPS.test(name));
      if (open > 0) continue;
      this.#scanner.lastIndex = tags.lastIndex;
      const inner = this.body.slice(start, match.index);
      if (isShortcode) return unescapeShortcodes(inner);
      return /^(?:raw|capture|set)$/.test(name) ? inner : inner.replace(RAW_MARKER, '');
    }
    // The rest of the body is not searched again for each later tag of this name.
    this.#lastEnds.delete(name);
    return undefined;
  }

  #leaveOut(source: string): string {
    this.shared.warn(
      'Template code is not run, and was left out',
      shorten(source, MAX_SHOWN_LENGTH),
    );
    return '';
  }
}

/** Jekyll 3 needed `{{ site.baseurl }}` before a link, but Jekyll 4 adds the base path itself. */
function withoutDoubledBase(text: string, basePath: string): string {
  if (basePath === '') return text;
  return text.replaceAll(`(${basePath}${basePath}/`, () => `(${basePath}/`);
}
