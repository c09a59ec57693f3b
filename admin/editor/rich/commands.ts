import { lift, setBlockType, wrapIn } from 'prosemirror-commands';
import type { Attrs, Mark, MarkType, Node, NodeType } from 'prosemirror-model';
import { liftListItem, wrapInList } from 'prosemirror-schema-list';
import {
  type Command,
  type EditorState,
  NodeSelection,
  Selection,
  TextSelection,
  type Transaction,
} from 'prosemirror-state';
import { marks, nodes, schema } from '../markdown/schema.ts';

export function hasMark({ selection, storedMarks, doc }: EditorState, type: MarkType): boolean {
  if (!selection.empty) return doc.rangeHasMark(selection.from, selection.to, type);
  return Boolean(type.isInSet(storedMarks ?? selection.$from.marks()));
}

export function isInside(
  { selection: { $from } }: EditorState,
  type: NodeType,
  attrs?: Attrs,
): boolean {
  for (let depth = $from.depth; depth > 0; depth--) {
    const node = $from.node(depth);
    if (attrs ? node.hasMarkup(type, attrs) : node.type === type) return true;
  }
  return false;
}

export function selectedNode({ selection }: EditorState): Node | null {
  return selection instanceof NodeSelection ? selection.node : null;
}

export const toggleHeading =
  (level: number): Command =>
  (state, dispatch) =>
    isInside(state, nodes.heading, { level })
      ? setBlockType(nodes.paragraph)(state, dispatch)
      : setBlockType(nodes.heading, { level })(state, dispatch);

export const toggleQuote: Command = (state, dispatch) =>
  (isInside(state, nodes.blockquote) ? lift : wrapIn(nodes.blockquote))(state, dispatch);

export const toggleList =
  (type: NodeType): Command =>
  (state, dispatch) =>
    (isInside(state, type) ? liftListItem(nodes.list_item) : wrapInList(type))(state, dispatch);

/** Checks or unchecks the list item that the cursor is in, if it has a checkbox. */
export const toggleTask: Command = (state, dispatch) => {
  const { $from } = state.selection;
  const task: unknown = $from.depth > 1 && $from.node(-1).attrs.task;
  if (!task) return false;
  dispatch?.(
    state.tr.setNodeAttribute($from.before(-1), 'task', task === 'done' ? 'open' : 'done'),
  );
  return true;
};

/** Makes room for a block at the cursor, and returns its position. The cursor ends up after it. */
export function makeRoom(tr: Transaction): number {
  const { $to } = tr.selection;
  if ($to.parent.type !== nodes.paragraph) {
    const position = $to.depth > 0 ? $to.after(1) : $to.pos;
    tr.insert(position, nodes.paragraph.create());
    tr.setSelection(TextSelection.create(tr.doc, position + 1));
    return position;
  }
  if ($to.parentOffset === 0) return $to.before();
  tr.split($to.pos).setSelection(TextSelection.create(tr.doc, $to.pos + 2));
  return $to.pos + 1;
}

/** Puts a block at the cursor. The cursor goes into it if it can hold text, and otherwise after it. */
export function insertBlock(tr: Transaction, block: Node): Transaction {
  const { $to } = tr.selection;
  const startsItem =
    $to.depth > 1 && $to.node(-1).type === nodes.list_item && $to.pos === $to.start(-1) + 1;
  if (startsItem && block.type !== nodes.paragraph) {
    // An item must start with a paragraph, so the block goes into the item above or below that text.
    if ($to.index(-2) > 0) tr.join($to.before(-1));
    else tr.split($to.pos);
  }
  const position = makeRoom(tr);
  tr.replaceRangeWith(position, position, block);
  const takesText = !block.isLeaf && block.type !== nodes.paragraph;
  if (takesText) tr.setSelection(Selection.near(tr.doc.resolve(position + 1)));
  return tr.scrollIntoView();
}

export function pictureBlock(src: string, alt = ''): Node {
  return nodes.paragraph.create(null, nodes.image.create({ src, alt }));
}

/** A table with these headings, and two empty rows. */
export function tableOf(headings: readonly string[]): Node {
  const head = headings.map((text) =>
    nodes.table_header.create(null, text ? schema.text(text) : null),
  );
  const emptyRow = () => headings.map(() => nodes.table_cell.create());
  const rows = [head, emptyRow(), emptyRow()].map((cells) => nodes.table_row.create(null, cells));
  return nodes.table.create(null, rows);
}

interface LinkRange {
  readonly from: number;
  readonly to: number;
  readonly mark: Mark | undefined;
}

/** The whole link that the selection lies in, or else the selection. */
export function linkAtSelection({ selection: { from, to, $from } }: EditorState): LinkRange {
  let link: LinkRange | undefined;
  let position = $from.start();
  for (const child of $from.parent.children) {
    const mark = marks.link.isInSet(child.marks);
    const goesOn = mark && link?.mark?.eq(mark) && link.to === position;
    if (!goesOn && link && link.from <= from && to <= link.to) break;
    if (mark)
      link = { from: goesOn && link ? link.from : position, to: position + child.nodeSize, mark };
    position += child.nodeSize;
  }
  const isAtEdge = from === to && (from === link?.from || to === link?.to);
  return link && link.from <= from && to <= link.to && !isAtEdge
    ? link
    : { from, to, mark: undefined };
}
