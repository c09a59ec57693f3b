import { element, type HtmlElement, type HtmlNode, nameSet } from './html-tree.ts';

export const ID_PREFIX = 'user-content-';

/** An `<a>` cannot stand directly in these. */
const HOLDS_NO_ANCHOR = nameSet(
  'audio colgroup dl ol picture ruby table tbody tfoot thead tr ul video',
);
const ITEMS = nameSet('dd dt li td th');

/**
 * Release 0.2 put `user-content-` before every id, and other pages link to those. An empty
 * `<a name>` beside each element of `names` keeps such a link working. The aliases that copied html
 * brought along, `former`, are removed. Changes the nodes in place.
 */
export function insertAliases(
  nodes: HtmlNode[],
  names: ReadonlyMap<HtmlElement, string>,
  former: ReadonlySet<HtmlElement>,
  parentTag = 'div',
): void {
  for (const node of nodes.splice(0)) {
    if (typeof node !== 'string') {
      if (former.has(node)) continue;
      // A link cannot contain another `<a>`.
      if (node.tag !== 'a') insertAliases(node.children, names, former, node.tag);
      const name = names.get(node);
      const alias = name && element('a', [], new Map([['name', ID_PREFIX + name]]));
      if (alias && ITEMS.has(node.tag)) node.children.unshift(alias);
      else if (alias && !HOLDS_NO_ANCHOR.has(parentTag)) nodes.push(alias);
    }
    nodes.push(node);
  }
}
