import { type Command, Selection, TextSelection } from 'prosemirror-state';
import { addRow, isInTable, selectedRect } from 'prosemirror-tables';
import { nodes, schema } from '../markdown/schema.ts';

/** The cells of a row that is typed as Markdown, such as `| a | b |`. */
export function cellsOf(text: string): string[] | undefined {
  return /^\|(.+\|.+)\|$/
    .exec(text)?.[1]
    ?.split('|')
    .map((cell) => cell.trim());
}

/** A cell holds one line, so Enter goes to the cell below. In an empty last row, it ends the table. */
export const enterInTable: Command = (state, dispatch) => {
  if (!isInTable(state)) return false;
  const {
    tr,
    selection: { $from },
  } = state;
  if (!$from.parent.inlineContent) return true;
  const rect = selectedRect(state);
  const row = $from.node(-1);
  const isLast = rect.bottom === rect.map.height;

  if (isLast && rect.top > 0 && row.children.every((cell) => cell.childCount === 0)) {
    const end = tr.delete($from.before(-1), $from.after(-1)).mapping.map($from.after(-2));
    const next = tr.doc.nodeAt(end);
    if (next?.type !== nodes.paragraph || next.childCount > 0)
      tr.insert(end, nodes.paragraph.create());
    dispatch?.(tr.setSelection(TextSelection.create(tr.doc, end + 1)).scrollIntoView());
    return true;
  }

  // Someone who goes on typing the table as Markdown has the whole row in its first cell.
  const isPlain = $from.parent.children.every((node) => node.isText && node.marks.length === 0);
  const typed =
    isPlain && row.textContent === $from.parent.textContent ? cellsOf(row.textContent) : undefined;
  if (typed?.every((cell) => /^:?-+:?$/.test(cell))) {
    dispatch?.(tr.delete($from.start(), $from.end()));
    return true;
  }
  if (isLast) addRow(tr, rect, rect.bottom);
  if (typed?.length === row.childCount) {
    const cells = row.children.map((cell, index) =>
      cell.type.create(cell.attrs, typed[index] ? schema.text(typed[index]) : null),
    );
    tr.replaceWith($from.start(-1), $from.end(-1), cells);
  }
  const below = tr.doc.resolve(tr.doc.resolve(rect.tableStart).posAtIndex(rect.bottom) + 1);
  dispatch?.(
    tr.setSelection(Selection.near(tr.doc.resolve(below.posAtIndex(rect.left)))).scrollIntoView(),
  );
  return true;
};
