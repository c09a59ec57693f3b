import createMarkdownIt, { type Token } from 'markdown-it';
import cjkEmphasis from 'markdown-it-cjk-friendly';
import footnotes from 'markdown-it-footnote';
import { type Attrs, type Mark, type Node, type NodeType } from 'prosemirror-model';
import { maths } from '../../../src/content/markdown/maths.ts';
import { marks, nodes, schema } from './schema.ts';

/** How the server reads Markdown. */
export interface Dialect {
  readonly inlineMath: boolean;
}

/** A top-level block, and its lines in the source: from `first` up to, but not including, `end`. */
interface ParsedBlock {
  readonly node: Node;
  readonly first: number;
  readonly end: number;
}

// The server's parser and its rules for maths, so that the editor sees what a reader will get.
const markdown = createMarkdownIt({ html: true, linkify: true })
  .use(cjkEmphasis)
  .use(maths)
  .use(footnotes)
  // Keeps the tokens of footnote and link definitions, so that a block with one is shown as source.
  .disable(['footnote_inline', 'footnote_tail', 'strip_references']);
markdown.validateLink = () => true;
markdown.normalizeLink = markdown.normalizeLinkText = (url) => url;

const CONTAINERS = new Map<string, NodeType>([
  ['paragraph_open', nodes.paragraph],
  ['heading_open', nodes.heading],
  ['blockquote_open', nodes.blockquote],
  ['bullet_list_open', nodes.bullet_list],
  ['ordered_list_open', nodes.ordered_list],
  ['list_item_open', nodes.list_item],
  ['table_open', nodes.table],
  ['tr_open', nodes.table_row],
  ['th_open', nodes.table_header],
  ['td_open', nodes.table_cell],
]);

const MARKS = new Map([
  ['link', marks.link],
  ['strong', marks.strong],
  ['em', marks.em],
  ['s', marks.strike],
]);

interface Branch {
  readonly token: Token;
  readonly children: Branch[];
}

/** The blocks that the schema can hold. Other lines, such as HTML and definitions, are in none. */
export function parseBlocks(source: string, { inlineMath }: Dialect): ParsedBlock[] {
  return toTree(markdown.parse(source, { inlineMath })).flatMap((branch) => {
    const [first, end] = branch.token.map ?? [];
    if (first === undefined || end === undefined) return [];
    try {
      return toNodes(branch).map((node) => ({ node, first, end }));
    } catch (error) {
      if (error instanceof RangeError) return [];
      throw error;
    }
  });
}

function toTree(tokens: readonly Token[]): Branch[] {
  const top: Branch[] = [];
  const open = [top];
  for (const token of tokens) {
    const branch = { token, children: [] };
    if (token.nesting < 0) open.pop();
    else open.at(-1)?.push(branch);
    if (token.nesting > 0) open.push(branch.children);
  }
  return top;
}

/** Throws a RangeError for what the schema cannot hold, as `createChecked` does. */
function toNodes(branch: Branch): Node[] {
  const { token, children } = branch;
  switch (token.type) {
    case 'inline':
      return toInlineNodes(token.children ?? []);
    case 'hr':
      return [nodes.horizontal_rule.create()];
    case 'fence':
    case 'code_block': {
      const code = token.content.replace(/\n$/, '');
      return [
        nodes.code_block.create({ language: token.info.trim() }, code ? schema.text(code) : null),
      ];
    }
    case 'thead_open':
    case 'tbody_open':
      return children.flatMap(toNodes);
  }
  const type = CONTAINERS.get(token.type);
  if (!type) throw new RangeError(`The editor cannot hold "${token.type}".`);
  const attrs = attributesOf(type, branch);
  const content = children.flatMap(toNodes);
  const filled = content.length === 0 ? type.createAndFill(attrs) : null;
  return [filled ?? type.createChecked(attrs, content)];
}

function attributesOf(type: NodeType, { token, children }: Branch): Attrs | null {
  switch (type) {
    case nodes.heading:
      return { level: Number(token.tag.slice(1)) };
    case nodes.bullet_list:
    case nodes.ordered_list: {
      const blocks = children.flatMap((item) => item.children);
      const isLoose = blocks.some((it) => it.token.type === 'paragraph_open' && !it.token.hidden);
      return { isLoose, start: Number(token.attrGet('start') ?? 1) };
    }
    case nodes.list_item:
      return { task: takeCheckbox(children[0]?.children[0]?.token) };
    case nodes.table_header:
    case nodes.table_cell:
      return { align: String(token.attrGet('style') ?? '').replace('text-align:', '') };
    default:
      return null;
  }
}

/** Removes `[ ]` or `[x]` from the start of a list item's text, and returns the item's `task`. */
function takeCheckbox(inline: Token | undefined): string {
  const [box] = /^\[[ x]\] /i.exec(inline?.content ?? '') ?? [];
  const [text] = inline?.children ?? [];
  if (!box || !text?.content.startsWith(box)) return '';
  text.content = text.content.slice(box.length);
  return box === '[ ] ' ? 'open' : 'done';
}

function toInlineNodes(tokens: readonly Token[]): Node[] {
  let active: readonly Mark[] = [];
  const outer: (readonly Mark[])[] = [];
  return tokens.flatMap((token) => {
    if (token.nesting === 0) return toLeaf(token, active) ?? [];
    const type = MARKS.get(token.type.replace(/_(?:open|close)$/, ''));
    if (!type) throw new RangeError(`The editor cannot hold "${token.type}".`);
    if (token.nesting < 0) active = outer.pop() ?? [];
    else {
      outer.push(active);
      active = type.create(textAttributes(token, 'href', 'title')).addToSet(active);
    }
    return [];
  });
}

function toLeaf(token: Token, active: readonly Mark[]): Node | null {
  const text = (value: string, more?: Mark) =>
    value ? schema.text(value, more?.addToSet(active) ?? active) : null;
  switch (token.type) {
    case 'text':
      return text(token.content);
    case 'html_inline':
      if (token.content.includes('\n')) break;
      return text(token.content, marks.raw.create());
    case 'footnote_ref':
      return text(`[^${String(token.meta?.label)}]`);
    case 'code_inline':
      if (token.attrGet('class')) return nodes.formula.create({ tex: token.content }, null, active);
      return text(token.content, marks.code.create());
    case 'softbreak':
      return nodes.soft_break.create(null, null, active);
    case 'hardbreak':
      return nodes.hard_break.create(null, null, active);
    case 'image': {
      const alt = markdown.renderer.renderInlineAsText(token.children ?? [], markdown.options, {});
      return nodes.image.create({ ...textAttributes(token, 'src', 'title'), alt }, null, active);
    }
  }
  throw new RangeError(`The editor cannot hold "${token.type}".`);
}

function textAttributes(token: Token, ...names: string[]): Attrs {
  return Object.fromEntries(names.map((name) => [name, String(token.attrGet(name) ?? '')]));
}
