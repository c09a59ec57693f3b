import {
  defaultTreeAdapter,
  html as spec,
  parseFragment,
  type DefaultTreeAdapterTypes,
} from 'parse5';
import { checkBudget, type Budget } from './budget.ts';

export type ParsedNode = DefaultTreeAdapterTypes.ChildNode;
export type ParsedElement = DefaultTreeAdapterTypes.Element;

const container = defaultTreeAdapter.createElement('div', spec.NS.HTML, []);

/** Parses HTML as a browser would inside a `<div>`. Throws `BudgetError`. */
export function parseHtml(
  html: string,
  budget: Budget,
  { withLocations = false }: { withLocations?: boolean } = {},
): ParsedNode[] {
  let depth = 0;
  let nodes = 0;
  let attributeCharacters = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    // A formatting tag that is left open is repeated, attributes and all, in each later block.
    createElement(tagName, namespace, attributes) {
      for (const { name, value } of attributes) attributeCharacters += name.length + value.length;
      checkBudget(attributeCharacters, budget.bytes);
      checkBudget(++nodes, budget.nodes);
      return defaultTreeAdapter.createElement(tagName, namespace, attributes);
    },
    // For each tag, the parser searches the stack of open elements, so the depth is limited.
    onItemPush: () => checkBudget(++depth, budget.depth),
    onItemPop: () => void depth--,
  };
  // With scripting off, <noscript> holds elements: lazy-loading plugins keep the real image there.
  const options = { treeAdapter, scriptingEnabled: false, sourceCodeLocationInfo: withLocations };
  return parseFragment(container, html, options).childNodes;
}
