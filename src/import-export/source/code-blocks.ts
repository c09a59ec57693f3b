import { escapeText } from 'entities';
import { z } from 'zod';
import { readStartTag, writeStartTag } from './html-attributes.ts';
import { htmlTokens } from './html-tokens.ts';
import { parseJsonAs } from './parse-json.ts';

type Attributes = ReadonlyMap<string, string>;

/** As in `brush: js; gutter: false`, `lang:js decode:true` and `line-numbers language-js`. */
const LANGUAGE_OPTION =
  /(?:^|[\s;])(?:(?:brush|lang|language)\s*:\s*|(?:lang|language|highlight-source)-)([^\s;]+)/i;
/** As in `language`, `data-lang` and `data-enlighter-language`. */
const LANGUAGE_ATTRIBUTE = /^(?:language|data-(?:[\w-]*-)?lang(?:uage)?)$/;
const LANGUAGE_NAME = /^['"]?([\w+#.-]{1,40})/;
const NO_LANGUAGE = /^(?:auto|default|generic|none|null|raw)$/;
/** In `lang`, two letters name a human language, unless they are one of these. */
const HUMAN_LANGUAGE =
  /^(?!(?:as|cs|ex|fs|go|hs|jl|js|kt|md|ml|pl|ps|py|rb|rs|sh|ts|vb)$)[a-z]{2}(?:-|$)/i;
/** A `<` that starts none of the tags that editors and highlighters put in code. */
const UNESCAPED = /<(?!\/?(?:a|b|br|code|em|font|i|mark|span|strong)(?:\s[^<>]*|\/)?>)/i;
const COLOURING_TAG = /<\/?(?:code|font|span)(?:\s[^<>]*)?>/gi;

const blockSettings = z.object({ language: z.string().optional(), lang: z.string().optional() });

/**
 * Rewrites each `<pre>` whose language a highlighter plugin has named as
 * `<pre><code class="language-…">`. `blockJson` is the settings of the block that holds `html`.
 */
export function convertCodeBlocks(html: string, blockJson?: string): string {
  if (!/<pre[\s>]/i.test(html)) return html;
  const settings = parseJsonAs(blockJson, blockSettings);
  const ofBlock = settings?.language ?? settings?.lang;
  const converted = htmlTokens(html).map(({ kind, name, source }) =>
    kind === 'verbatim' && name === 'pre' ? convertPre(source, ofBlock) : source,
  );
  return converted.join('');
}

function convertPre(source: string, ofBlock: string | undefined): string {
  const pre = readStartTag(source.slice(0, source.lastIndexOf('<')));
  const code = /^\s*<code[\s>]/i.test(pre.rest) ? readStartTag(pre.rest.trim()) : undefined;
  const elements = code ? [code.attributes, pre.attributes] : [pre.attributes];
  const language = [...elements.map(fromClass), ...elements.map(fromAttribute), ofBlock]
    .map((text) => LANGUAGE_NAME.exec(text?.trim() ?? '')?.[1]?.toLowerCase())
    .find((name) => name !== undefined && !NO_LANGUAGE.test(name));
  if (language === undefined) return source;

  // A browser ignores a line break directly after <pre>, but would show it after <code>.
  const content = code?.rest.replace(/<\/code\s*>$/i, '') ?? pre.rest.replace(/^\r?\n/, '');
  const isLiteral = !code && content.includes('<') && holdsLiteralCode(pre.attributes);
  const html = isLiteral ? escapeText(content) : withoutColouring(content);
  const id = [...pre.attributes].filter(([name]) => name === 'id');
  return `${writeStartTag('pre', id)}<code class="language-${language}">${html}</code></pre>`;
}

function fromClass(attributes: Attributes): string | undefined {
  const classes = attributes.get('class') ?? '';
  // The first SyntaxHighlighter wrote <pre name="code" class="js:nogutter">.
  return LANGUAGE_OPTION.exec(classes)?.[1] ?? (attributes.get('name') === 'code' ? classes : '');
}

function fromAttribute(attributes: Attributes): string | undefined {
  return (
    fromLang(attributes) ?? [...attributes].find(([name]) => LANGUAGE_ATTRIBUTE.test(name))?.[1]
  );
}

function fromLang(attributes: Attributes): string | undefined {
  const lang = attributes.get('lang');
  return lang && !HUMAN_LANGUAGE.test(lang) ? lang : undefined;
}

/** WP-Syntax and Crayon store code as it was typed, unless an option says that it is escaped. */
function holdsLiteralCode(attributes: Attributes): boolean {
  if (/\bdecode:false\b/.test(attributes.get('class') ?? '')) return true;
  return fromLang(attributes) !== undefined && attributes.get('escaped') !== 'true';
}

function withoutColouring(html: string): string {
  // Its writer forgot to escape the code, as in `#include <stdio.h>`.
  if (UNESCAPED.test(html)) return html.replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return html.replace(COLOURING_TAG, '').replace(/<br(?:\s[^<>]*|\/)?>\n?/gi, '\n');
}

/** Writes a block of code. A language that no class can name is left out. */
export function codeBlock(code: string, language = ''): string {
  const name = /^[\w+#.-]+$/.test(language) && !NO_LANGUAGE.test(language) ? language : '';
  return `<pre><code${name && ` class="language-${name}"`}>${escapeText(code)}</code></pre>`;
}
