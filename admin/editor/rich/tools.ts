import {
  AlignCenter,
  BetweenHorizontalEnd,
  BetweenVerticalEnd,
  Bold,
  Code,
  Heading2,
  Heading3,
  Italic,
  Link,
  List,
  type LucideIcon,
  Pencil,
  Quote,
  Sigma,
  Strikethrough,
} from 'lucide-react';
import { toggleMark } from 'prosemirror-commands';
import type { MarkType } from 'prosemirror-model';
import { type Command, type EditorState, TextSelection } from 'prosemirror-state';
import {
  addColumnAfter,
  addRowAfter,
  deleteColumn,
  deleteRow,
  deleteTable,
  isInTable,
  selectedRect,
} from 'prosemirror-tables';
import { attribute, isFormulaBlock, marks, nodes } from '../markdown/schema.ts';
import {
  hasMark,
  isInside,
  linkAtSelection,
  toggleHeading,
  toggleList,
  toggleQuote,
} from './commands.ts';
import { dialogForSelection, type DialogName } from './dialog-name.ts';

export interface Tool {
  readonly label: string;
  /** Without one, the button shows its label. */
  readonly icon?: LucideIcon;
  readonly action: Command | DialogName;
  readonly isOn?: boolean;
}

/** The tools that suit the selection, and the position in the document at which to show them. */
export function toolsFor(state: EditorState): { tools: Tool[]; at: number } {
  const { selection } = state;
  const { $from, from } = selection;
  const dialog = dialogForSelection(state);
  if (dialog) {
    const label = dialog === 'alt' ? 'Alt text' : 'Edit the formula';
    return { tools: [{ label, action: dialog }], at: from };
  }
  if ($from.parent.type.spec.code) {
    const hasLanguage = $from.parent.type === nodes.code_block && !isFormulaBlock($from.parent);
    return {
      tools: hasLanguage ? [{ label: 'Language', action: 'language' }] : [],
      at: $from.start(),
    };
  }
  if (selection instanceof TextSelection && !selection.empty)
    return { tools: textTools(state), at: from };
  if (linkAtSelection(state).mark)
    return { tools: [{ label: 'Edit the link', icon: Pencil, action: 'link' }], at: from };
  if (isInTable(state)) return { tools: TABLE_TOOLS, at: selectedRect(state).tableStart - 1 };
  return { tools: [], at: from };
}

function textTools(state: EditorState): Tool[] {
  const mark = (type: MarkType) => ({ action: toggleMark(type), isOn: hasMark(state, type) });
  const heading = (level: number) => ({
    action: toggleHeading(level),
    isOn: isInside(state, nodes.heading, { level }),
  });
  const list = nodes.bullet_list;
  const tools: Tool[] = [
    { label: 'Bold', icon: Bold, ...mark(marks.strong) },
    { label: 'Italic', icon: Italic, ...mark(marks.em) },
    { label: 'Strikethrough', icon: Strikethrough, ...mark(marks.strike) },
    { label: 'Code', icon: Code, ...mark(marks.code) },
    { label: 'Link', icon: Link, action: 'link', isOn: hasMark(state, marks.link) },
    { label: 'Formula', icon: Sigma, action: 'formula' },
    { label: 'Heading', icon: Heading2, ...heading(2) },
    { label: 'Subheading', icon: Heading3, ...heading(3) },
    {
      label: 'Quotation',
      icon: Quote,
      action: toggleQuote,
      isOn: isInside(state, nodes.blockquote),
    },
    { label: 'List', icon: List, action: toggleList(list), isOn: isInside(state, list) },
  ];
  return tools.filter(({ action }) => typeof action === 'string' || action(state));
}

/** Gives the column the next alignment. In Markdown, a column has one for all its cells. */
const alignColumn: Command = (state, dispatch) => {
  const { map, left, table, tableStart } = selectedRect(state);
  const cells = map.cellsInRect({ left, right: left + 1, top: 0, bottom: map.height });
  const head = table.nodeAt(cells[0] ?? 0);
  const next = new Map([
    ['center', 'right'],
    ['right', ''],
  ]);
  const align = next.get(head ? attribute(head, 'align') : '') ?? 'center';
  const { tr } = state;
  for (const cell of cells) tr.setNodeAttribute(tableStart + cell, 'align', align);
  dispatch?.(tr);
  return true;
};

const TABLE_TOOLS: Tool[] = [
  { label: 'Add a row', icon: BetweenHorizontalEnd, action: addRowAfter },
  { label: 'Add a column', icon: BetweenVerticalEnd, action: addColumnAfter },
  { label: 'Align the column', icon: AlignCenter, action: alignColumn },
  { label: 'Delete row', action: deleteRow },
  { label: 'Delete column', action: deleteColumn },
  { label: 'Delete table', action: deleteTable },
];
