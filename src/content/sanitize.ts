import { defaultTreeAdapter as tree, html as spec } from 'parse5';
import { webAddress } from './addresses.ts';
import type { Allowlist, ElementRule } from './allowlist.ts';
import { checkBudget, type Budget } from './budget.ts';
import { BLOCKS, element, HEADINGS, MORE, nameSet, serialize, type HtmlNode } from './html-tree.ts';
import { parseHtml, type ParsedElement, type ParsedNode } from './parse-html.ts';

/** Elements whose content is not for reading. Any other that is not allowed leaves its content. */
const UNREADABLE = nameSet(`
  annotation annotation-xml datalist noembed noframes script select style svg template textarea
  title`);

const MAX_PASSES = 4;
const MORE_COMMENT = /^\s*more(?:\s|$)/;

/**
 * Builds a new tree out of what the allowlist names; nothing else of the source is carried over.
 * No element that it allows changes how a browser reads text (as `<style>` and `<svg>` do, and
 * `<iframe>` is left empty), so escaped text stays text however the result is parsed.
 * Throws `OverBudget`.
 */
export function sanitize(html: string, allowlist: Allowlist, budget: Budget): HtmlNode[] {
  // A reshaped tree may be one that no HTML can spell, such as a list item within a list item. A
  // browser would then pair the end tags differently, and one could close the page's own <div>.
  // So it is parsed again until it comes back the same.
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
    if (UNREADABLE.has(tag)) return;
    if (tag === 'iframe' || tag === 'embed') return void kept.push(this.frame(node));
    if (tag === 'input' && attribute(node, 'type') !== 'checkbox') return;

    const rule = node.namespaceURI === spec.NS.HTML ? this.allowlist.get(tag) : undefined;
    if (!rule || tag === 'table' || isHeadingInHeading(node) || isLinkInLink(node))
      this.mayBeReshaped = true;
    if (rule) kept.push(element(tag, this.clean(childNodes, depth + 1), allowed(node.attrs, rule)));
    else if (tag === 'img') kept.push(attribute(node, 'alt'));
    else if (BLOCKS.has(tag)) kept.push(element('div', this.clean(childNodes, depth + 1)));
    else this.clean(childNodes, depth + 1, kept);
  }

  /** A known player stays, and any other frame becomes a link. Where no frame is allowed, it goes. */
  private frame(node: ParsedElement): HtmlNode {
    const rule = this.allowlist.get('iframe');
    if (!rule) return '';
    const attributes = allowed(node.attrs, rule);
    if (attributes.has('src')) return element('iframe', [], attributes);
    const address = webAddress(attribute(node, 'src'));
    if (!address) return '';
    this.mayBeReshaped = true;
    return element('a', [attribute(node, 'title') || address], new Map([['href', address]]));
  }
}

function allowed(attributes: ParsedElement['attrs'], rule: ElementRule): Map<string, string> {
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

/** A parser closes a link that was left open only through eight blocks, and nests it after that. */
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
