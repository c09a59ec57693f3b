// Finds and replaces elements in a source's HTML. What is not replaced stays as it was written.
import { BudgetError, POST_BUDGET } from '../../content/budget.ts';
import { parseHtml, type ParsedElement, type ParsedNode } from '../../content/parse-html.ts';

/** An element, together with the HTML that it was parsed from. */
export class SourceElement {
  constructor(
    private readonly node: ParsedElement,
    private readonly source: string,
  ) {}

  get name(): string {
    return this.node.tagName;
  }

  /** Null for an element that the parser has added. */
  get location(): ParsedElement['sourceCodeLocation'] {
    return this.node.sourceCodeLocation;
  }

  get innerHtml(): string {
    const { startTag, endTag, endOffset } = this.location ?? {};
    return startTag ? this.source.slice(startTag.endOffset, endTag?.startOffset ?? endOffset) : '';
  }

  /** Its text, with a line end for each `<br>`. */
  get text(): string {
    return textOf(this.node);
  }

  attribute(name: string): string | undefined {
    return this.node.attrs.find((attribute) => attribute.name === name)?.value;
  }

  hasClass(...names: string[]): boolean {
    return (this.attribute('class') ?? '').split(/\s+/).some((name) => names.includes(name));
  }

  /** The first element inside it that passes the test. */
  find(test: (element: SourceElement) => boolean): SourceElement | undefined {
    return descendants(this.node.childNodes, this.source).find(test);
  }
}

/** Lists the elements in document order. HTML that is too large or too deep to render has none. */
export function elementsIn(html: string): SourceElement[] {
  try {
    return descendants(parseHtml(html, POST_BUDGET, { withLocations: true }), html);
  } catch (error) {
    if (error instanceof BudgetError) return [];
    throw error;
  }
}

/** Text replaces the whole element. Otherwise its content stays, and is searched too. */
export type Replacement = string | { readonly startTag: string; readonly endTag: string };

/** Replaces each element for which `replace` returns something. */
export function replaceElements(
  html: string,
  replace: (element: SourceElement) => Replacement | undefined,
): string {
  const edits: { startOffset: number; endOffset: number; text: string }[] = [];
  let replacedUpTo = 0;
  for (const element of elementsIn(html)) {
    const { location } = element;
    if (!location?.startTag || location.startOffset < replacedUpTo) continue;
    const replacement = replace(element);
    if (typeof replacement === 'string') {
      edits.push({ ...location, text: replacement });
      replacedUpTo = location.endOffset;
    } else if (replacement) {
      const end = location.endTag ?? { ...location, startOffset: location.endOffset };
      edits.push(
        { ...location.startTag, text: replacement.startTag },
        { ...end, text: replacement.endTag },
      );
      replacedUpTo = location.startTag.endOffset;
    }
  }
  let result = '';
  let position = 0;
  edits.sort((a, b) => a.startOffset - b.startOffset || a.endOffset - b.endOffset);
  for (const { startOffset, endOffset, text } of edits) {
    // Tags that are closed in the wrong order give elements that overlap.
    if (startOffset < position) continue;
    result += html.slice(position, startOffset) + text;
    position = endOffset;
  }
  return result + html.slice(position);
}

/** Keeps an element's content, without its tags. */
export const UNWRAP: Replacement = { startTag: '', endTag: '' };

function descendants(
  nodes: readonly ParsedNode[],
  source: string,
  found: SourceElement[] = [],
): SourceElement[] {
  for (const node of nodes) {
    if (!('tagName' in node)) continue;
    found.push(new SourceElement(node, source));
    descendants(node.childNodes, source, found);
  }
  return found;
}

function textOf(node: ParsedNode): string {
  if ('value' in node) return node.value;
  if (!('tagName' in node)) return '';
  return node.tagName === 'br' ? '\n' : node.childNodes.map(textOf).join('');
}
