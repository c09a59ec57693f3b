import type { Node } from 'prosemirror-model';
import type { NodeView, NodeViewConstructor } from 'prosemirror-view';
import { loadableUrl } from '../../api/addresses.ts';
import { attribute, isFormulaBlock } from '../markdown/schema.ts';
import { remotePlaceholder } from '../placeholder.ts';
import { typeset } from './typeset.ts';

function element(
  tag: string,
  className: string,
  ...children: (HTMLElement | string)[]
): HTMLElement {
  const created = document.createElement(tag);
  created.className = className;
  created.append(...children);
  return created;
}

function image(node: Node): NodeView {
  const [src, alt] = [attribute(node, 'src'), attribute(node, 'alt')];
  const url = loadableUrl(src);
  const picture = url
    ? Object.assign(new Image(), { src: url, alt })
    : remotePlaceholder(src, alt || 'A picture');
  return { dom: element('span', 'picture', picture) };
}

function formula(node: Node): NodeView {
  const dom = element('span', 'formula');
  typeset(dom, attribute(node, 'tex'));
  return { dom, ignoreMutation: () => true };
}

/** A formula's block shows the result below its source. */
function codeBlock(first: Node): NodeView {
  const contentDOM = element('code', '');
  const pre = element('pre', '', contentDOM);
  pre.spellcheck = false;
  pre.dataset.label = attribute(first, 'language');
  if (!isFormulaBlock(first)) return { dom: pre, contentDOM };

  const result = element('div', 'formula');
  result.contentEditable = 'false';
  const update = (node: Node) => {
    if (!isFormulaBlock(node)) return false;
    if (result.dataset.tex !== node.textContent)
      typeset(result, node.textContent, { isBlock: true });
    return true;
  };
  update(first);
  return {
    dom: element('div', 'formula-block', pre, result),
    contentDOM,
    update,
    ignoreMutation: ({ target }) => result.contains(target),
  };
}

const listItem: NodeViewConstructor = (node, view, getPosition) => {
  const task = attribute(node, 'task');
  if (!task) {
    const dom = element('li', '');
    return { dom, contentDOM: dom };
  }
  const box = Object.assign(document.createElement('input'), {
    type: 'checkbox',
    checked: task === 'done',
    ariaLabel: 'Done',
    tabIndex: -1,
    contentEditable: 'false',
  });
  box.onchange = () => {
    const position = getPosition();
    if (position === undefined) return;
    view.dispatch(view.state.tr.setNodeAttribute(position, 'task', box.checked ? 'done' : 'open'));
  };
  const contentDOM = element('div', '');
  return {
    dom: element('li', 'task', box, contentDOM),
    contentDOM,
    stopEvent: ({ target }) => target === box,
  };
};

export const nodeViews: Record<string, NodeViewConstructor> = {
  image,
  formula,
  code_block: codeBlock,
  list_item: listItem,
};
