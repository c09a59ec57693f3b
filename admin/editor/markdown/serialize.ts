import type { BlockContent, ListItem, PhrasingContent } from 'mdast';
import { gfmStrikethroughToMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableToMarkdown } from 'mdast-util-gfm-table';
import { gfmTaskListItemToMarkdown } from 'mdast-util-gfm-task-list-item';
import { type Options, toMarkdown } from 'mdast-util-to-markdown';
import type { Node } from 'prosemirror-model';
import type { Dialect } from './parse.ts';
import { attribute, isFormulaBlock, nodes } from './schema.ts';
import { toPhrasing, type Verbatim } from './serialize-inline.ts';

const OPTIONS: Options = {
  bullet: '-',
  rule: '-',
  extensions: [gfmStrikethroughToMarkdown(), gfmTableToMarkdown(), gfmTaskListItemToMarkdown()],
  handlers: {
    // In a table, a bar would end the cell even within a formula or a tag.
    verbatim: ({ value }: Verbatim, _parent, { stack }) =>
      stack.includes('tableCell') ? value.replaceAll('|', '\\|') : value,
  },
};

/** The Markdown of one block, with no line break at its end. Empty for a block without text. */
export function serializeBlock(node: Node, { inlineMath }: Dialect): string {
  // A dollar is escaped only where it could start a formula, so that prices stay readable.
  const dollars = inlineMath ? [{}] : [{ after: '[$`]' }, { before: '\\$' }];
  const unsafe = dollars.map((where) => ({
    character: '$',
    inConstruct: 'phrasing' as const,
    ...where,
  }));
  return toMarkdown({ type: 'root', children: toBlocks([node]) }, { ...OPTIONS, unsafe }).replace(
    /\n$/,
    '',
  );
}

function toBlocks(children: readonly Node[]): BlockContent[] {
  return children.flatMap((child) => toBlock(child) ?? []);
}

function toBlock(node: Node): BlockContent | null {
  switch (node.type) {
    case nodes.heading: {
      const depth = ([1, 2, 3, 4, 5, 6] as const).find(
        (it) => `${it}` === attribute(node, 'level'),
      );
      return { type: 'heading', depth: depth ?? 2, children: onOneLine(node) };
    }
    case nodes.blockquote:
      return { type: 'blockquote', children: toBlocks(node.children) };
    case nodes.bullet_list:
    case nodes.ordered_list: {
      const spread = attribute(node, 'isLoose') === 'true';
      const ordered = node.type === nodes.ordered_list;
      const children = node.children.map((item) => toListItem(item, spread));
      return { type: 'list', ordered, start: Number(attribute(node, 'start')), spread, children };
    }
    case nodes.raw_block:
      return node.textContent.trim() ? { type: 'html', value: node.textContent } : null;
    case nodes.code_block:
      return toCode(node);
    case nodes.horizontal_rule:
      return { type: 'thematicBreak' };
    case nodes.table:
      return {
        type: 'table',
        align: node.firstChild?.children.map(
          (cell) =>
            (['left', 'center', 'right'] as const).find((it) => it === attribute(cell, 'align')) ??
            null,
        ),
        children: node.children.map((row) => ({
          type: 'tableRow',
          children: row.children.map((cell) => ({ type: 'tableCell', children: onOneLine(cell) })),
        })),
      };
    default: {
      const children = toPhrasing(node.children);
      return children.length > 0 ? { type: 'paragraph', children } : null;
    }
  }
}

function toListItem(item: Node, isLoose: boolean): ListItem {
  const task = attribute(item, 'task');
  const children = toBlocks(item.children);
  const spread = isLoose || !children.slice(1).every(canFollowText);
  return { type: 'listItem', checked: task ? task === 'done' : null, spread, children };
}

/** Whether the block is still one of its own if no blank line comes before it. */
function canFollowText(block: BlockContent): boolean {
  if (block.type === 'list') return !block.ordered || block.start === 1;
  return ['code', 'blockquote', 'heading'].includes(block.type);
}

function toCode(node: Node): BlockContent {
  const value = node.textContent;
  if (isFormulaBlock(node) && value.trim() && !/\$\$|\n\s*\n/.test(value))
    return { type: 'html', value: `$$\n${value.trim()}\n$$` };
  const [, lang, meta] = /^(\S*)\s*(.*)/.exec(attribute(node, 'language')) ?? [];
  return { type: 'code', lang, meta, value };
}

/** A heading or a cell cannot go on in another line of the source. */
function onOneLine(node: Node): PhrasingContent[] {
  return toPhrasing(node.children, { isOneLine: true });
}
