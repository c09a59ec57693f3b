import { defaultTreeAdapter as tree, html as spec } from 'parse5';
import { type Allowlist, type ElementRule, MATH_TAGS } from './allowlist.ts';
import { checkBudget, type Budget } from './budget.ts';
import { BLOCKS, element, HEADINGS, MORE, nameSet, serialize, type HtmlNode } from './html-tree.ts';
import { emphasisOf, isHidden, widthOf } from './inline-styles.ts';
import { parseHtml, type ParsedElement, type ParsedNode } from './parse-html.ts';
import { needsReferrer } from './players.ts';
import { webUrl } from './safe-urls.ts';

/** These elements are removed with their content. Other disallowed elements are unwrapped. */
const REMOVED_WITH_CONTENT = nameSet(`
  annotation annotation-xml datalist noembed noframes script select style svg template textarea
  title`);

/** Lazy-loading scripts keep a frame's address in another attribute, and a placeholder in `src`. */
const FRAME_SOURCES = ['data-src', 'data-lazy-src', 'src'];

const MAX_PASSES = 4;
const MORE_COMMENT = /^\s*more(?:\s|$)/;

/**
 * Builds a new tree from only what the allowlist names. No allowed element changes how a browser
 * parses text (`<style>` and `<svg>` would, and `<iframe>` is left empty), so escaped text stays
 * text however the result is parsed. Throws `BudgetError`.
 */
export function sanitize(html: string, allowlist: Allowlist, budget: Budget): HtmlNode[] {
  // A changed tree may be one that HTML cannot express, such as a list item directly in a list
  // item. A browser would pair the end tags differently, and one could close the page's own <div>.
  // So the output is parsed and sanitized again until it no longer changes.
  for (let pass = 1; ; pass++) {
    const sanitizer = new Sanitizer(allowlist, budget);
    const nodes = sanitizer.clean(parseHtml(html, budget), 0);
    if (!sanitizer.mayBeReshaped) return nodes;
    const written = serialize(nodes, budget.bytes, { keepMore: true });
    if (written === html) return nodes;
    checkBudget(pass, MAX_PASSES);
    html = written;
  }
}

class Sanitizer {
  /** Whether an element was replaced or unwrapped, or the parser may have moved one. */
  mayBeReshaped = false;
  #isInMath = false;

  constructor(
    private readonly allowlist: Allowlist,
    private readonly budget: Budget,
  ) {}

  /** A comment keeps no style, so that its moderator sees all of its text. */
  private get keepsStyles(): boolean {
    return this.allowlist.get('span')?.filters.has('style') ?? false;
  }

  clean(nodes: readonly ParsedNode[], depth: number, kept: HtmlNode[] = []): HtmlNode[] {
    checkBudget(depth, this.budget.depth);
    for (const node of nodes) {
      if (tree.isTextNode(node)) kept.push(node.value);
      else if (tree.isElementNode(node)) this.cleanElement(node, depth, kept);
      else if (tree.isCommentNode(node) && MORE_COMMENT.test(node.data)) kept.push(MORE);
    }
    return kept;
  }

  private cleanElement(node: ParsedElement, depth: number, kept: HtmlNode[]): void {
    const { tagName: tag, childNodes } = node;
    if (REMOVED_WITH_CONTENT.has(tag) || isDrawnFormula(node)) return;
    if (tag === 'input' && attribute(node, 'type') !== 'checkbox') return;
    if (this.#isInMath || tag === 'math') return this.cleanMath(node, depth, kept);
    if (this.keepsStyles && isHidden((name) => node.attrs.find((it) => it.name === name)?.value))
      return;
    if (tag === 'iframe' || tag === 'embed') return void kept.push(this.cleanFrame(node));

    const isHtml = node.namespaceURI === spec.NS.HTML && !MATH_TAGS.has(tag);
    const rule = isHtml ? this.allowlist.get(tag) : undefined;
    if (!rule || tag === 'table' || isHeadingInHeading(node) || isLinkInLink(node))
      this.mayBeReshaped = true;
    if (rule) kept.push(this.cleanAllowed(node, rule, depth));
    else if (tag === 'img') kept.push(attribute(node, 'alt'));
    else if (BLOCKS.has(tag)) kept.push(element('div', this.clean(childNodes, depth + 1)));
    else this.clean(childNodes, depth + 1, kept);
  }

  private cleanAllowed(node: ParsedElement, rule: ElementRule, depth: number): HtmlNode {
    const { tagName: tag } = node;
    const attributes = filterAttributes(node.attrs, rule);
    let children = this.clean(node.childNodes, depth + 1);
    const style = this.keepsStyles ? attribute(node, 'style') : '';
    const width = tag === 'img' ? widthOf(style) : undefined;
    // A width of 100% only says that the picture fits its column.
    if (width !== undefined && width !== '100%' && width !== attributes.get('width')) {
      attributes.set('width', width);
      attributes.delete('height');
    }
    // In a block of code, such styles are an earlier highlighter's colouring.
    if (style !== '' && (tag === 'span' || tag === 'p') && !hasAncestor(node, 'pre')) {
      for (const name of emphasisOf(style)) {
        children = [element(name, children)];
        this.mayBeReshaped = true;
      }
    }
    return element(tag, children, attributes);
  }

  /** A formula keeps only MathML and text, because a parser can move HTML out of it. */
  private cleanMath(node: ParsedElement, depth: number, kept: HtmlNode[]): void {
    const { tagName: tag, childNodes } = node;
    const isMath = node.namespaceURI === spec.NS.MATHML && MATH_TAGS.has(tag);
    const rule = isMath ? this.allowlist.get(tag) : undefined;
    const wasInMath = this.#isInMath;
    this.#isInMath = true;
    if (rule) {
      const children = this.clean(childNodes, depth + 1);
      kept.push(element(tag, children, filterAttributes(node.attrs, rule)));
    } else {
      this.mayBeReshaped = true;
      this.clean(childNodes, depth + 1, kept);
    }
    this.#isInMath = wasInMath;
  }

  /** Keeps a known player and turns any other frame into a link, if frames are allowed at all. */
  private cleanFrame(node: ParsedElement): HtmlNode {
    const rule = this.allowlist.get('iframe');
    if (!rule) return '';
    const url = FRAME_SOURCES.map((name) => webUrl(attribute(node, name))).find(Boolean);
    if (!url) return '';
    const others = node.attrs.filter(({ name }) => name !== 'src');
    const attributes = filterAttributes([{ name: 'src', value: url }, ...others], rule);
    const player = attributes.get('src');
    if (player === undefined) {
      this.mayBeReshaped = true;
      return element('a', [attribute(node, 'title') || url], new Map([['href', url]]));
    }
    // Without a policy of its own, the frame would take the page's, which may send no referrer.
    if (needsReferrer(player)) attributes.set('referrerpolicy', 'strict-origin-when-cross-origin');
    // A screen reader announces a frame by its title.
    if (!attributes.get('title')?.trim()) attributes.set('title', new URL(player).hostname);
    return element('iframe', [], attributes);
  }
}

/** KaTeX writes each formula twice: as MathML, and as spans that need its style sheet. */
function isDrawnFormula(node: ParsedElement): boolean {
  return node.tagName === 'span' && attribute(node, 'class') === 'katex-html';
}

function filterAttributes(
  attributes: ParsedElement['attrs'],
  rule: ElementRule,
): Map<string, string> {
  const kept = new Map<string, string>();
  for (const { name, value } of attributes) {
    const safe = rule.filters.get(name)?.(value);
    if (safe !== undefined) kept.set(name, safe);
  }
  for (const [name, value] of rule.forced) kept.set(name, value);
  return kept;
}

function isHeadingInHeading({ tagName, parentNode }: ParsedElement): boolean {
  return HEADINGS.has(tagName) && HEADINGS.has(parentNode?.nodeName ?? '');
}

/** A parser closes an unclosed link across at most eight blocks. Beyond that, links get nested. */
function isLinkInLink(node: ParsedElement): boolean {
  return node.tagName === 'a' && hasAncestor(node, 'a');
}

function hasAncestor({ parentNode }: ParsedElement, tag: string): boolean {
  for (let above = parentNode; above && tree.isElementNode(above); above = above.parentNode) {
    if (above.tagName === tag) return true;
  }
  return false;
}

function attribute(node: ParsedElement, name: string): string {
  return node.attrs.find((candidate) => candidate.name === name)?.value ?? '';
}
