import {
  baseKeymap,
  chainCommands,
  exitCode,
  newlineInCode,
  setBlockType,
  toggleMark,
} from 'prosemirror-commands';
import { redo, undo } from 'prosemirror-history';
import { undoInputRule } from 'prosemirror-inputrules';
import { keymap } from 'prosemirror-keymap';
import { liftListItem, sinkListItem, splitListItem } from 'prosemirror-schema-list';
import { type Command, type Plugin, Selection, TextSelection } from 'prosemirror-state';
import { goToNextCell } from 'prosemirror-tables';
import { attribute, marks, MATH, nodes } from '../markdown/schema.ts';
import { insertBlock, tableOf, toggleHeading, toggleTask } from './commands.ts';
import { dialogForSelection, type OpenDialog } from './dialog-name.ts';
import { cellsOf, enterInTable } from './table-keys.ts';

/** Enter after "```js", "$$" or "| a | b |" starts code, a formula or a table. */
const startBlock: Command = (state, dispatch) => {
  const { $from, empty } = state.selection;
  const { parent } = $from;
  if (!empty || parent.type !== nodes.paragraph || $from.pos !== $from.end()) return false;
  const text = parent.childCount === 1 ? (parent.firstChild?.text ?? '') : '';
  const language = text === '$$' ? MATH : /^```([\w+#.-]*)$/.exec(text)?.[1];
  const headings = cellsOf(text);
  const block = headings
    ? tableOf(headings)
    : language !== undefined && nodes.code_block.create({ language });
  if (!block) return false;
  const tr = insertBlock(state.tr.delete($from.start(), $from.end()), block);
  if (headings) tr.setSelection(Selection.near(tr.doc.resolve(tr.selection.$from.after(-1) + 1)));
  dispatch?.(tr);
  return true;
};

/** Enter after a closing marker leaves a code block. */
const endCode: Command = (state, dispatch, view) => {
  const { $from } = state.selection;
  const [end] = /\n(?:```|\$\$)$/.exec($from.parent.textContent) ?? [];
  if (!$from.parent.type.spec.code || !end || $from.pos !== $from.end()) return false;
  dispatch?.(state.tr.delete($from.pos - end.length, $from.pos));
  return moveBelow(view?.state ?? state, dispatch);
};

/** Goes to the empty paragraph after a code block, which is made if there is none. */
const moveBelow: Command = (state, dispatch) => {
  const after = state.selection.$from.after();
  const next = state.doc.nodeAt(after);
  if (next?.type !== nodes.paragraph || next.childCount > 0) return exitCode(state, dispatch);
  dispatch?.(state.tr.setSelection(TextSelection.create(state.doc, after + 1)).scrollIntoView());
  return true;
};

/** Arrow down at the end of a code block that ends the document adds a paragraph after it. */
const leaveLastCode: Command = (state, dispatch, view) =>
  state.selection.$from.depth > 0 &&
  state.selection.$from.after() === state.doc.content.size &&
  Boolean(view?.endOfTextblock('down')) &&
  exitCode(state, dispatch);

const indentCode: Command = (state, dispatch) => {
  const { $from, empty } = state.selection;
  if (!empty || !$from.parent.type.spec.code) return false;
  dispatch?.(state.tr.insertText('  '));
  return true;
};

/** Tab indents code, so a keyboard user needs Escape to move the focus out of it. */
const focusToolbar: Command = (_state, _dispatch, view) => {
  const button = view?.dom.closest('.rich')?.querySelector('button');
  button?.focus();
  return Boolean(button);
};

/** Backspace at the start of a list's item takes it out of the list. */
const liftItem: Command = (state, dispatch) => {
  const { $from, empty } = state.selection;
  const isAtStart = empty && $from.depth > 1 && $from.parentOffset === 0 && $from.index(-1) === 0;
  return (
    isAtStart &&
    $from.node(-1).type === nodes.list_item &&
    liftListItem(nodes.list_item)(state, dispatch)
  );
};

const splitItem: Command = (state, dispatch) => {
  const { $from } = state.selection;
  const isTask = $from.depth > 1 && attribute($from.node(-1), 'task') !== '';
  return splitListItem(nodes.list_item, { task: isTask ? 'open' : '' })(state, dispatch);
};

const lineBreak: Command = (state, dispatch) => {
  dispatch?.(state.tr.replaceSelectionWith(nodes.hard_break.create()).scrollIntoView());
  return true;
};

/** Backspace at the start of a heading or of code makes it a paragraph. */
const toParagraph: Command = (state, dispatch) => {
  const { $from, empty } = state.selection;
  const isHeadingOrCode = [nodes.heading, nodes.code_block].includes($from.parent.type);
  return (
    empty &&
    $from.parentOffset === 0 &&
    isHeadingOrCode &&
    setBlockType(nodes.paragraph)(state, dispatch)
  );
};

/** Tab indents code or an item, or goes to the next cell. Elsewhere it leaves the body. */
export function editingKeys(openDialog: OpenDialog): Plugin[] {
  const editSelectedNode: Command = (state) => {
    const dialog = dialogForSelection(state);
    if (dialog) openDialog(dialog);
    return dialog !== null;
  };
  const editLink: Command = () => {
    openDialog('link');
    return true;
  };
  const headings = [1, 2, 3, 4].map((level) => [`Mod-Alt-${level}`, toggleHeading(level)] as const);
  return [
    keymap({
      ...Object.fromEntries(headings),
      'Mod-z': undo,
      'Mod-Shift-z': redo,
      'Mod-y': redo,
      'Mod-b': toggleMark(marks.strong),
      'Mod-i': toggleMark(marks.em),
      'Mod-e': toggleMark(marks.code),
      'Mod-Shift-x': toggleMark(marks.strike),
      'Mod-k': editLink,
      'Mod-Enter': toggleTask,
      Enter: chainCommands(
        editSelectedNode,
        startBlock,
        endCode,
        enterInTable,
        newlineInCode,
        splitItem,
      ),
      'Shift-Enter': chainCommands(newlineInCode, lineBreak),
      Backspace: chainCommands(undoInputRule, toParagraph, liftItem),
      ArrowDown: leaveLastCode,
      Escape: focusToolbar,
      Tab: chainCommands(indentCode, goToNextCell(1), sinkListItem(nodes.list_item)),
      'Shift-Tab': chainCommands(goToNextCell(-1), liftListItem(nodes.list_item)),
    }),
    keymap(baseKeymap),
  ];
}
