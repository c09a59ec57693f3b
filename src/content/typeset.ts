import { mathAllowlist } from './allowlist.ts';
import { POST_BUDGET } from './budget.ts';
import type { Code } from './code-blocks.ts';
import { element, type HtmlElement, type HtmlNode } from './html-tree.ts';
import { loadLibrary } from './load-library.ts';
import { sanitize } from './sanitize.ts';
import type { TimeLimit } from './time-limit.ts';

const keep = (value: string) => value;
const TEMML_OUTPUT = mathAllowlist({ class: keep, style: keep });
/** No size in a formula may exceed this many ems, or points. */
const MAX_SIZE: [number, number] = [50, 500];

const strike = (to: string) =>
  `linear-gradient(to ${to},transparent calc(50% - .04em),currentColor 50%,transparent calc(50% + .04em))`;

// Chromium draws no `<menclose>` and aligns no cell without Temml's style sheet, so the styles are inline.
const STYLES_BY_NOTATION = new Map([
  ['top', 'padding-top:.1em;border-top:.065em solid'],
  ['bottom', 'padding-bottom:.1em;border-bottom:.065em solid'],
  ['box', 'padding:3pt;border:1px solid'],
  ['horizontalstrike', `background:${strike('top')}`],
  ['updiagonalstrike', `background:${strike('top left')}`],
  ['downdiagonalstrike', `background:${strike('top right')}`],
  [
    'updiagonalstrike downdiagonalstrike',
    `background:${strike('top left')},${strike('top right')}`,
  ],
]);
const STYLES_BY_CLASS = new Map([
  ['tml-left', 'text-align:left;text-align:-webkit-left'],
  ['tml-right', 'text-align:right;text-align:-webkit-right'],
  ['tml-vec', 'transform:scale(.75)'],
]);

const NEW_COMMAND = /\\(?:re)?newcommand\s*\{?(\\[a-z]+)\}?\s*(?:\[(\d)\]\s*)?(?=\{)/gi;
/** TeX that exists only as a displayed formula, even if it is written within a line. */
const ALWAYS_DISPLAYED =
  /\\tag\b|\\begin\s*\{(?:equation|align|alignat|gather|multline|split|CD)\*?\}/;
const NUMBERING = /<mtr id="([^"]*)"|<span class="tml-eqn"><\/span>|class="tml-tag">\(?([^<()]*)/g;
const REFERENCE = /<a href='#([^']*)' class="tml-ref( tml-eqref)?"><\/a>/g;

/**
 * Turns the code in the language `math` from TeX into MathML, and returns what replaces each of its
 * elements. A formula is left out if its TeX is wrong, if it takes too long, or if it would bring
 * the MathML to more than `maxBytes`.
 */
export function typeset(
  code: readonly Code[],
  limit: TimeLimit,
  maxBytes: number,
): Map<HtmlElement, HtmlNode> {
  const macros = {};
  const equations = new Equations();
  const formulas = new Map<HtmlElement, string>();
  let bytesLeft = maxBytes;
  for (const { block, holder, language, text } of code) {
    if (language !== 'math') continue;
    const temml = loadLibrary('temml');
    const displayMode = block !== null || ALWAYS_DISPLAYED.test(text);
    const options = { displayMode, throwOnError: true, macros, maxSize: MAX_SIZE };
    const mathml = limit.attempt(() => temml.renderToString(withGlobalMacros(text), options));
    // Inline styles can double the size.
    if (mathml === null || Buffer.byteLength(mathml) * 2 > bytesLeft) continue;
    bytesLeft -= Buffer.byteLength(mathml) * 2;
    formulas.set(block ?? holder, equations.number(mathml));
  }

  const replacements = new Map<HtmlElement, HtmlNode>();
  for (const [original, mathml] of formulas) {
    const math = toTree(equations.resolveReferences(mathml));
    if (math) replacements.set(original, math);
  }
  return replacements;
}

/** Writers expect a macro to hold for the rest of the post, which in Temml takes `\gdef`. */
function withGlobalMacros(tex: string): string {
  return tex.replace(NEW_COMMAND, (_command, name: string, count: string | undefined) => {
    return `\\gdef${name}${'#1#2#3#4#5#6#7#8#9'.slice(0, Number(count ?? 0) * 2)}`;
  });
}

/** Writes the numbers of a post's equations, which Temml leaves to a style sheet and a script. */
class Equations {
  readonly #numbersByLabel = new Map<string, string>();
  #count = 0;

  number(mathml: string): string {
    let label: string | undefined;
    return mathml.replace(NUMBERING, (found, rowLabel?: string, tag?: string) => {
      if (rowLabel !== undefined) {
        label = rowLabel;
        return found;
      }
      const number = tag ?? String(++this.#count);
      if (label !== undefined) this.#numbersByLabel.set(label, number.slice(0, 20));
      label = undefined;
      return tag === undefined ? `(${number})` : found;
    });
  }

  resolveReferences(mathml: string): string {
    const resolved = mathml.replace(REFERENCE, (_link, label: string, inBrackets?: string) => {
      const number = this.#numbersByLabel.get(label) ?? '?';
      return `<mtext>${inBrackets ? `(${number})` : number}</mtext>`;
    });
    // Temml puts no `<math>` around a formula that is only a reference.
    return resolved.startsWith('<math') ? resolved : `<math>${resolved}</math>`;
  }
}

/** Temml's output is sanitized too, so that a fault in it cannot put a script into a page. */
function toTree(mathml: string): HtmlNode | undefined {
  try {
    return sanitize(mathml, TEMML_OUTPUT, POST_BUDGET).map(withInlineStyles)[0];
  } catch {
    return undefined;
  }
}

function withInlineStyles(node: HtmlNode): HtmlNode {
  if (typeof node === 'string') return node;
  const { tag, attributes, children } = node;
  const enclosure = STYLES_BY_NOTATION.get(attributes.get('notation') ?? '');
  const classes = attributes.get('class')?.split(' ') ?? [];
  // `display="block"` says the same as the style of `<math>`.
  const given = tag === 'math' ? undefined : attributes.get('style')?.replace(/;$/, '');
  const style = [given, enclosure, ...classes.map((name) => STYLES_BY_CLASS.get(name))].filter(
    Boolean,
  );
  for (const name of ['class', 'style']) attributes.delete(name);
  if (enclosure) attributes.delete('notation');
  if (style.length > 0) attributes.set('style', style.join(';'));
  return element(enclosure ? 'mrow' : tag, children.map(withInlineStyles), attributes);
}
