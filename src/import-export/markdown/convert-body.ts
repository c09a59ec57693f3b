import { absoluteAddress, absoluteAddressesInHtml } from '../../content/absolute-addresses.ts';
import type { Warn } from '../blog-model.ts';
import { createCodeDetector } from './code-detector.ts';
import { convertTemplates, type Dialects } from './convert-templates.ts';
import type { Document } from './documents.ts';
import type { OldSite } from './old-site.ts';
import type { TagContext } from './template-tags.ts';

export interface BodyContext extends TagContext {
  readonly site: OldSite;
  /** The post's absolute URL on the old site, if that site is known. */
  readonly pageUrl?: string;
}

const KRAMDOWN_CONTENTS = /^(?:[*-]|1\.) .*\n\{:\s*toc\s*\}\n?/gm;
const KRAMDOWN_ATTRIBUTES = /^\{:[^:/{}\n][^{}\n]*\}[ \t]*\n|\{:\s*(?:[.#]|[\w-]+=)[^{}\n]*\}/gm;
const MDX_MODULE_CODE =
  /(?<=^|\n\n)(?:import\s+(?:["'{*]|[\w$]+(?:\s*,\s*[{*]|\s+from\s+["']))|export\s+(?:const|let|function|default|\{))[^]*?(?:\n\n+|$)/g;
// An unclosed comment matches too, so that the rest is not searched again from each later opening.
const MDX_COMMENT = /\{\s*\/\*[^]*?(?:\*\/\s*\}|(?<unclosed>$))/g;
const MDX_COMPONENT = /<([A-Z][\w.]*)/g;
const LINK_TARGET = /(\]\(\s*|^ {0,3}\[(?!\^)[^\]\n]+\]:[ \t]+)([^\s()<>]+)/gm;
const START_TAG = /<[a-z][^<>]*>/gi;
const LOCAL_IMAGE = /(?:!\[[^[\]\n]*\]\(\s*|<img\s[^<>]*?src=["'])(?![a-z]+:|\/\/)([^\s)"']+)/gi;

/** Converts a file's body to plain Markdown or HTML, without generator-specific syntax. */
export function convertBody(document: Document, context: BodyContext, warn: Warn): string {
  const { format, site, pageUrl } = context;
  let body = convertTemplates(document.body, dialectsOf(document, site), context, warn);

  function matchesInProse(pattern: RegExp): RegExpExecArray[] {
    const matches = [...body.matchAll(pattern)];
    if (matches.length === 0) return [];
    const isCode = createCodeDetector(body, format);
    return matches.filter(({ index }) => !isCode(index));
  }
  function replaceInProse(pattern: RegExp, replace: (match: RegExpExecArray) => string): void {
    let result = '';
    let position = 0;
    for (const match of matchesInProse(pattern)) {
      result += body.slice(position, match.index) + replace(match);
      position = match.index + match[0].length;
    }
    body = result + body.slice(position);
  }
  function findInProse(pattern: RegExp): string {
    return [...new Set(matchesInProse(pattern).map(([, name]) => name))].join(', ');
  }
  function remove(reason: string, ...patterns: RegExp[]): void {
    const { length } = body;
    for (const pattern of patterns)
      replaceInProse(pattern, ({ 0: text, groups }) =>
        groups?.unclosed === undefined ? '' : text,
      );
    if (body.length < length) warn(reason);
  }

  if (/\.mdx(?:\.gz)?$/i.test(document.path)) {
    body = body.trimStart();
    remove('Imports, exports and comments in MDX are left out', MDX_MODULE_CODE, MDX_COMMENT);
    const components = findInProse(MDX_COMPONENT);
    if (components) warn('MDX components are not run: only the text inside them shows', components);
  } else if (site.generator === 'jekyll' && format === 'MARKDOWN') {
    const reason = "Kramdown's attributes, such as {: .note}, are left out";
    remove(reason, KRAMDOWN_CONTENTS, KRAMDOWN_ATTRIBUTES);
  }

  if (pageUrl === undefined) {
    const images = findInProse(LOCAL_IMAGE);
    if (images)
      warn('Image files are not copied: serve them at these addresses, or give --base-url', images);
  } else {
    replaceInProse(START_TAG, ([tag]) => absoluteAddressesInHtml(tag, pageUrl));
    replaceInProse(LINK_TARGET, ([text, opening = '', target = '']) =>
      format === 'HTML' || target.startsWith('{')
        ? text
        : opening + absoluteAddress(target, pageUrl),
    );
  }
  return body.replace(/^(?:[ \t]*\n)+/, '').trimEnd();
}

function dialectsOf({ fields, path }: Document, { generator, isConfigured }: OldSite): Dialects {
  const isLiquidOff =
    fields.flag('render_with_liquid') === false ||
    /^(?:md|false)$/.test(fields.text('templateEngineOverride') ?? '');
  // In MDX, double braces are JavaScript.
  if (/\.mdx/i.test(path)) return { liquid: false, hugo: false };
  return {
    liquid: generator !== 'hugo' && generator !== 'astro' && !isLiquidOff,
    hugo: generator === 'hugo' || !isConfigured,
  };
}
