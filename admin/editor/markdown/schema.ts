import { type Attrs, type Node, type NodeSpec, Schema } from 'prosemirror-model';
import { tableNodes } from 'prosemirror-tables';

/** The language of a code block that is a formula. */
export const MATH = 'math';

/** An attribute of a node or a mark, as text. Empty if it is not set. */
export function attribute({ attrs }: { readonly attrs: Attrs }, name: string): string {
  const value: unknown = attrs[name];
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}

const textual = { default: '' };
const attributesOf = (element: HTMLElement, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, element.getAttribute(name) ?? '']));

const literalBlock: NodeSpec = {
  group: 'block',
  content: 'text*',
  marks: '',
  code: true,
  defining: true,
};
const inlineLeaf: NodeSpec = { group: 'inline', inline: true };
const list: NodeSpec = { group: 'block', content: 'list_item+' };

const tables = tableNodes({
  tableGroup: 'block',
  cellContent: 'inline*',
  cellAttributes: {
    align: {
      default: '',
      getFromDOM: (cell) => cell.dataset.align ?? '',
      setDOMAttr: (value, attributes) => Object.assign(attributes, { 'data-align': value }),
    },
  },
});

/** What the rich editor can hold: GitHub-flavoured Markdown with maths. The rest stays as source. */
export const schema = new Schema({
  nodes: {
    doc: { content: 'block+' },
    paragraph: {
      group: 'block',
      content: 'inline*',
      parseDOM: [{ tag: 'p' }],
      toDOM: () => ['p', 0],
    },
    heading: {
      group: 'block',
      content: 'inline*',
      defining: true,
      attrs: { level: { default: 2 } },
      parseDOM: [1, 2, 3, 4, 5, 6].map((level) => ({ tag: `h${level}`, attrs: { level } })),
      toDOM: (node) => [`h${attribute(node, 'level')}`, 0],
    },
    blockquote: {
      group: 'block',
      content: 'block+',
      defining: true,
      parseDOM: [{ tag: 'blockquote' }],
      toDOM: () => ['blockquote', { dir: 'auto' }, 0],
    },
    bullet_list: {
      ...list,
      attrs: { isLoose: { default: false } },
      parseDOM: [{ tag: 'ul' }],
      toDOM: () => ['ul', { dir: 'auto' }, 0],
    },
    ordered_list: {
      ...list,
      attrs: { isLoose: { default: false }, start: { default: 1 } },
      parseDOM: [
        {
          tag: 'ol',
          getAttrs: (ol) => ({ start: Math.abs(parseInt(ol.getAttribute('start') ?? '')) || 1 }),
        },
      ],
      toDOM: (node) => ['ol', { dir: 'auto', start: attribute(node, 'start') }, 0],
    },
    list_item: {
      content: 'paragraph block*',
      defining: true,
      // `task` is `open` or `done` for an item with a checkbox.
      attrs: { task: textual },
      parseDOM: [{ tag: 'li', getAttrs: (li) => ({ task: li.dataset.task ?? '' }) }],
      toDOM: (node) => ['li', { 'data-task': attribute(node, 'task') || null }, 0],
    },
    /** Source that the editor cannot show as it will be read, such as HTML. It is edited as text. */
    raw_block: {
      ...literalBlock,
      parseDOM: [{ tag: 'pre[data-raw]', preserveWhitespace: 'full' }],
      toDOM: () => [
        'pre',
        { 'data-raw': '', 'data-label': 'source', spellcheck: 'false' },
        ['code', 0],
      ],
    },
    code_block: {
      ...literalBlock,
      attrs: { language: textual },
      parseDOM: [
        {
          tag: 'pre',
          preserveWhitespace: 'full',
          getAttrs: (pre) => ({ language: pre.dataset.label ?? '' }),
        },
      ],
      toDOM: (node) => ['pre', { 'data-label': attribute(node, 'language') }, ['code', 0]],
    },
    horizontal_rule: { group: 'block', parseDOM: [{ tag: 'hr' }], toDOM: () => ['hr'] },
    ...tables,
    // Text that was typed between two cells would become a further cell.
    table_row: { ...tables.table_row, allowGapCursor: false },
    text: { group: 'inline' },
    image: {
      ...inlineLeaf,
      draggable: true,
      attrs: { src: textual, alt: textual, title: textual },
      parseDOM: [
        {
          // A pasted `data:` or `file:` picture would swell the post, or show to nobody else.
          tag: 'img:is([src^="http"], [src^="/"], [data-own])',
          getAttrs: (img) => attributesOf(img, 'src', 'alt', 'title'),
        },
      ],
      toDOM: (node) => ['img', { ...node.attrs, 'data-own': '' }],
    },
    formula: {
      ...inlineLeaf,
      attrs: { tex: textual },
      leafText: (node) => attribute(node, 'tex'),
      parseDOM: [{ tag: 'span[data-tex]', getAttrs: (span) => ({ tex: span.dataset.tex }) }],
      toDOM: (node) => ['span', { 'data-tex': attribute(node, 'tex') }, attribute(node, 'tex')],
    },
    hard_break: {
      ...inlineLeaf,
      selectable: false,
      linebreakReplacement: true,
      leafText: () => '\n',
      parseDOM: [{ tag: 'br' }],
      toDOM: () => ['br'],
    },
    /** A line's end within a paragraph of the source. It reads as a space. */
    soft_break: {
      ...inlineLeaf,
      selectable: false,
      leafText: () => ' ',
      parseDOM: [{ tag: 'span[data-soft-break]' }],
      toDOM: () => ['span', { 'data-soft-break': '' }, ' '],
    },
  },
  marks: {
    link: {
      inclusive: false,
      attrs: { href: textual, title: textual },
      parseDOM: [{ tag: 'a[href]', getAttrs: (a) => attributesOf(a, 'href', 'title') }],
      toDOM: (mark) => [
        'a',
        { href: attribute(mark, 'href'), title: attribute(mark, 'title') || null },
      ],
    },
    em: { parseDOM: [{ tag: 'em, i' }, { style: 'font-style=italic' }], toDOM: () => ['em'] },
    strong: {
      parseDOM: [
        { tag: 'strong' },
        // Google Docs wraps all that it copies in a `b` that is not bold.
        { tag: 'b', getAttrs: (b) => b.style.fontWeight !== 'normal' && null },
        { style: 'font-weight', getAttrs: (weight) => /^(?:bold|[6-9]00)$/.test(weight) && null },
      ],
      toDOM: () => ['strong'],
    },
    strike: { parseDOM: [{ tag: 's, del' }], toDOM: () => ['s'] },
    /** Inline source that is written as it stands, such as an HTML tag. */
    raw: {
      code: true,
      inclusive: false,
      excludes: 'raw code',
      parseDOM: [{ tag: 'span[data-raw]' }],
      toDOM: () => ['span', { 'data-raw': '', spellcheck: 'false' }],
    },
    code: {
      code: true,
      parseDOM: [{ tag: 'code' }],
      toDOM: () => ['code', { spellcheck: 'false' }],
    },
  },
});

export const { nodes, marks } = schema;

export function isFormulaBlock(node: Node): boolean {
  return node.type === nodes.code_block && attribute(node, 'language') === MATH;
}
