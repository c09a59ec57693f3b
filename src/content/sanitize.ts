import { defaultTreeAdapter as tree, html as spec } from 'parse5';
import type { Allowlist, ElementRule } from './allowlist.ts';
import { checkBudget, type Budget } from './budget.ts';
import { BLOCKS, element, HEADINGS, MORE, nameSet, serialize, type HtmlNode } from './html-tree.ts';
import { parseHtml, type ParsedElement, type ParsedNode } from './parse-html.ts';
import { webUrl } from './safe-urls.ts';

/** These elements are removed with their content. Other disallowed elements are unwrapped. */
const REMOVED_WITH_CONTENT = nameSet(`
  annotation annotation-xml datalist noembed noframes script select style svg template textarea
  title`);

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

  constructor(
    private readonly allowlist: Allowlist,
    private readonly budget: Budget,
  ) {}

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
    if (REMOVED_WITH_CONTENT.has(tag)) return;
    if (tag === 'iframe' || tag === 'embed') return void kept.push(this.cleanFrame(node));
    if (tag === 'input' && attribute(node, 'type') !== 'checkbox') return;

    const rule = node.namespaceURI === spec.NS.HTML ? this.allowlist.get(tag) : undefined;
    if (!rule || tag === 'table' || isHeadingInHeading(node) || isLinkInLink(node))
      this.mayBeReshaped = true;
    if (rule)
      kept.push(
        element(tag, this.clean(childNodes, depth + 1), filterAttributes(node.attrs, rule)),
      );
    else if (tag === 'img') kept.push(attribute(node, 'alt'));
    else if (BLOCKS.has(tag)) kept.push(element('div', this.clean(childNodes, depth + 1)));
    else this.clean(childNodes, depth + 1, kept);
  }

  /** Keeps a known player and turns any other frame into a link, if frames are allowed at all. */
  private cleanFrame(node: ParsedElement): HtmlNode {
    const rule = this.allowlist.get('iframe');
    if (!rule) return '';
    const attributes = filterAttributes(node.attrs, rule);
    if (attributes.has('src')) return element('iframe', [], attributes);
    const url = webUrl(attribute(node, 'src'));
    if (!url) return '';
    this.mayBeReshaped = true;
    return element('a', [attribute(node, 'title') || url], new Map([['href', url]]));
  }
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
function isLinkInLink({ tagName, parentNode }: ParsedElement): boolean {
  if (tagName !== 'a') return false;
  for (let above = parentNode; above && tree.isElementNode(above); above = above.parentNode) {
    if (above.tagName === 'a') return true;
  }
  return false;
}

function attribute(node: ParsedElement, name: string): string {
  return node.attrs.find((candidate) => candidate.name === name)?.value ?? '';
}
